// The linter's rules for web/src, tried on a small tree with planted imports.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
const LAYERS = ["shell", "share", "views/erp", "ui", "state", "engine", "figure"];

/** Lints files that each import one path, and gives the names of those that break `rule`. */
function refused(imports, rule, line = (path) => `export * from "${path}";`) {
  const root = mkdtempSync(join(tmpdir(), "scalpfield-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  cpSync(new URL("../../biome.json", import.meta.url), join(root, "biome.json"));
  for (const [name, path] of Object.entries(imports)) {
    const file = join(root, "web/src", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${line(path)}\n`);
  }
  const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const run = spawnSync(process.execPath, [biome, "lint", ...flags], { cwd: root });
  const errors = new RegExp(`^::error title=\\S*${rule},file=\\S*web/src/([^,]+)`, "gm");
  return Array.from(String(run.stdout).matchAll(errors), ([, name]) => name).sort();
}

test("every import up the layers is refused, and none that runs down", () => {
  const [imports, upward] = [{}, []];
  for (const [i, from] of LAYERS.entries()) {
    for (const [j, to] of LAYERS.entries()) {
      if (i === j) continue;
      imports[`${from}/to-${j}.ts`] = `${from.replace(/\w+/g, "..")}/${to}/thing.ts`;
      // Only the shell knows the views.
      if (j < i || (from === "share" && to === "views/erp")) upward.push(`${from}/to-${j}.ts`);
    }
  }
  expect(refused(imports, "noRestrictedImports")).toEqual(upward.sort());
});

test("a view may not reach into another, even lazily", () => {
  const imports = {
    "views/erp/other.ts": "../spectra/state.ts",
    "views/erp/own.ts": "./panel/fields.ts",
    "views/erp/panel/other.ts": "../../spectra/state.ts",
    "views/erp/panel/own.ts": "../stage/parts.ts",
  };
  const lazily = (path) => `export const load = () => import("${path}");`;
  expect(refused(imports, "noRestrictedImports", lazily)).toEqual([
    "views/erp/other.ts",
    "views/erp/panel/other.ts",
  ]);
});

test("a cycle is refused, even one of types alone", () => {
  const imports = { "ui/a.ts": "./b.ts", "ui/b.ts": "./a.ts", "ui/c.ts": "./a.ts" };
  const types = (path) => `import type { T as U } from "${path}";\nexport type T = U[];`;
  expect(refused(imports, "noImportCycles", types)).toEqual(["ui/a.ts", "ui/b.ts"]);
});
