// The manual's examples run, and its links lead somewhere.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { dataPath, dataTest, root } from "../support/data.mjs";
import { scratchFolder } from "../support/programs.mjs";
import { writeSimulatedEdf } from "../support/simulated-file.mjs";

const docs = readdirSync(join(root, "docs"), { recursive: true }).filter((name) =>
  name.endsWith(".md"),
);
const pages = ["README.md", ...docs.map((name) => join("docs", name))];
const textOf = (page) => readFileSync(join(root, page), "utf8");

const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [page, i + 1, code]),
);

let simulated;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "scalpfield-docs-"));
  simulated = await writeSimulatedEdf(join(folder, "simulated.edf"));
  return () => rmSync(folder, { recursive: true });
});

function expectToRun(code, recording) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/scalpfield"));
  copyFileSync(recording, join(folder, "recording.edf"));
  writeFileSync(join(folder, "example.mjs"), code);
  const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
}

test.each(examples)("%s: example %d runs on a simulated recording", (_page, _number, code) =>
  expectToRun(code, simulated),
);

dataTest.each(examples.filter(([, , code]) => code.includes("recording.edf")))(
  "%s: example %d runs on a real recording",
  (_page, _number, code) => expectToRun(code, dataPath("physionet/S001R04.edf")),
);

test("every relative link leads to a file", () => {
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
