// Nothing that was released is lost or narrowed, and the guard notices when it is.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as api from "scalpfield";
import { expect, test } from "vitest";
import { findLosses, writeReport } from "../../scripts/released/report.mjs";
import { root } from "../support/data.mjs";
import { scratchFolder } from "../support/programs.mjs";

test("the package keeps all that was released", () => {
  expect(findLosses(root)).toEqual([]);
});

test("every exported value is named by a test", () => {
  const folder = join(root, "tests");
  const code = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".test.mjs") && !name.endsWith("released.test.mjs"))
    .map((name) => readFileSync(join(folder, name), "utf8"));
  const words = new Set(code.join("\n").match(/\w+/g));
  expect(Object.keys(api).filter((name) => !words.has(name))).toEqual([]);
});

const SMALL_PACKAGE = {
  "package.json": JSON.stringify({
    type: "module",
    bin: { scalpfield: "dist/cli.js" },
    exports: {
      ".": { types: "./dist/index.d.ts", default: "./dist/index.js" },
      "./scalp-map": { default: "./site/element.js" },
    },
  }),
  "dist/index.js": "export const methods = [], run = () => {}, version = 1, count = () => {};",
  "dist/settings.d.ts": `
    export declare const methods: readonly ["auto", "grid"];
    export interface Settings { method?: (typeof methods)[number]; order?: number }
    interface Peak { label: string }
    export interface Marked { peak: Peak }`,
  "dist/index.d.ts": `
    export { methods, type Settings } from "./settings.js";
    export type Code = "closed" | "cancelled";
    export type Unit = string;
    interface Peak { index: number; course?: Float64Array }
    interface Result { peaks: Peak[]; unit: string; code: Code; next?: Result }
    export declare class Reader { #private; read(start?: number): Promise<number[]> }
    export declare const version: number;
    export declare function count(reader: Reader, labels: string[], rate?: number): number;
    export declare function run(
      source: string | Blob,
      settings?: Partial<import("./settings.js").Settings>,
      task?: { onProgress?: (done: number) => void },
    ): Promise<Result & import("./settings.js").Marked>;`,
  "dist/cli.js": `
    import { Command, Option } from "commander";
    const program = new Command("tool");
    program.command("serve");
    program.command("apply").argument("<file...>").option("-o, --output <path>").option("--json")
      .option("--method <name>", "auto (default) | grid").option("--full").option("--seed <n>")
      .addOption(new Option("--format <name>").choices(["csv", "edf"]));
    await program.parseAsync();`,
  "site/element.js": `customElements.define("scalp-map", class extends HTMLElement {
    static observedAttributes = ["src", "time"] });`,
};

function build(edits) {
  const folder = scratchFolder();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const unused = new Set(edits);
  for (let [name, text] of Object.entries(SMALL_PACKAGE)) {
    for (const edit of edits) {
      if (text.includes(edit[0])) unused.delete(edit);
      text = text.replace(edit[0], edit[1]);
    }
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  expect([...unused]).toEqual([]);
  return folder;
}

function lossesAfter(edits) {
  const report = scratchFolder();
  writeReport(build([]), report);
  return findLosses(build(edits), report).sort();
}

test("each loss is reported by name", () => {
  const edits = [
    ["version = 1, ", "", "the export version is gone"],
    ["export type Unit = string;", "", "the export Unit is gone"],
    [
      '["auto", "grid"]',
      '["auto"]',
      'methods has lost "grid"',
      'Settings.method has lost "grid"',
      'run(settings).method has lost "grid"',
    ],
    ["string | Blob", "string", "run(source) no longer takes Blob"],
    ["rate?: number", "rate: number", "count(rate) no longer takes undefined"],
    ["order?: number", "", "Settings.order is gone", "run(settings).order is gone"],
    ["(done: number)", "(done: string)", "run(task).onProgress(done) may now be string"],
    ["{ onProgress", "{ signal: AbortSignal; onProgress", "run(task).signal is now required"],
    ["index: number; ", "", "Peak.index is gone"],
    ["course?: Float64Array", "", "Peak.course is gone"],
    [
      "unit: string",
      "unit?: string",
      "Result.unit may now be undefined",
      "run().unit may now be undefined",
    ],
    ["Promise<number[]>", "Promise<string[]>", "Reader.read()[] may now be string"],
    [
      "start?: number",
      "start: number | undefined, end: number",
      "Reader.read(end) is now required",
    ],
    ['program.command("serve");', "", "the command serve is gone"],
    ['.option("--json")', "", "apply: --json is gone"],
    ["-o, ", "", "apply: -o is gone"],
    ["--full", "--full <n>", "apply: --full took no value and now takes <value>"],
    ['.option("--seed', '.requiredOption("--seed', "apply: --seed is now required"],
    ["<file...>", "<file>", "apply: argument 1 took <value...> and now takes <value>"],
    ['"csv", "edf"', '"csv"', 'apply: --format has lost "edf"'],
    ["| grid", "| hjorth", 'apply: --method has lost "grid"'],
    ['"src", "time"', '"src"', "the attribute <scalp-map time> is gone"],
  ];
  expect(lossesAfter(edits)).toEqual(edits.flatMap(([, , ...losses]) => losses).sort());
});

test("additions and widenings pass", () => {
  const edits = [
    ["version = 1", "version = 1, extra = 2"],
    ['["auto", "grid"]', '["auto", "head", "grid"]'],
    ['"cancelled"', '"cancelled" | "io-error"'],
    ["string | Blob", "string | Blob | URL"],
    ["labels: string[], rate?: number", "labels?: ArrayLike<string>, rate?: number, more?: number"],
    ["order?: number", 'order?: number | "auto"; terms?: number'],
    ["index: number; course?", "index: number; power: number; course"],
    ["#private;", "#private; close(): void;"],
    ["(done: number)", "(done: number, step: string)"],
    [
      'program.command("serve")',
      'program.command("ica"); program.command("serve").argument("[a]")',
    ],
    ['.option("--json")', '.option("--json").option("--pool")'],
    ['"csv", "edf"', '"csv", "bdf", "edf"'],
    ['"src", "time"', '"src", "view", "time"'],
  ];
  expect(lossesAfter(edits)).toEqual([]);
});
