// The manual's examples run, and its links lead somewhere.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { dataPath, dataTest, root } from "../support/data.mjs";
import { scratchFolder } from "../support/programs.mjs";

const docs = readdirSync(join(root, "docs"), { recursive: true }).filter((name) =>
  name.endsWith(".md"),
);
const pages = ["README.md", ...docs.map((name) => join("docs", name))];
const textOf = (page) => readFileSync(join(root, page), "utf8");

const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [page, i + 1, code]),
);

dataTest.each(examples)("%s: example %d runs", (_page, _number, code) => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/scalpfield"));
  copyFileSync(dataPath("physionet/S001R04.edf"), join(folder, "recording.edf"));
  writeFileSync(join(folder, "example.mjs"), code);
  const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("every relative link leads to a file", () => {
  const broken = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
