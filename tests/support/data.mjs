import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, TestRunner, test } from "vitest";
import { dataFolder } from "../../scripts/lib/data-folder.mjs";

export { root } from "../../scripts/lib/run.mjs";

const isRequired = process.env.CI === "true";
const hasFolder = existsSync(dataFolder);
/** The test files that lack a recording. Several share this module. */
const lacking = new Set();
const canRun = () => hasFolder && !lacking.has(expect.getState().testPath);
if (!hasFolder && isRequired) {
  throw new Error(
    `CI needs the public recordings, and ${dataFolder} is missing. Set SCALPFIELD_DATA.`,
  );
}

/** A test of real files, reported as skipped where they are missing. */
export const dataTest = Object.assign((...args) => test.skipIf(!canRun())(...args), {
  each: (cases) => test.skipIf(!canRun()).each(cases),
});

/**
 * `npm run data` cannot fetch every file. Without this one the running test is skipped, or, between
 * tests, the data tests that follow in the same file.
 */
export function needData(name) {
  if (isRequired || existsSync(join(dataFolder, name))) return;
  const running = TestRunner.getCurrentTest();
  if (running) running.context.skip(`${name} is missing`);
  lacking.add(expect.getState().testPath);
}

export function dataPath(name) {
  needData(name);
  return join(dataFolder, name);
}
