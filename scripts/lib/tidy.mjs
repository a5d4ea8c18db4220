import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { configure, treeFolder } from "./cmake.mjs";
import { outputOf, root, run, StepFailed } from "./run.mjs";
import { cppFiles } from "./sources.mjs";

/**
 * @param {import("./cmake.mjs").Tree} tree
 * @returns {string[]}
 */
function compiledFiles(tree) {
  const commands = JSON.parse(
    readFileSync(join(treeFolder(tree), "compile_commands.json"), "utf8"),
  );
  return commands.map((/** @type {{file: string}} */ { file }) => file);
}

/** The arguments of each clang-tidy run. A module is checked as one file, so Eigen is parsed once. */
async function tidyJobs() {
  await Promise.all([configure("lint", { tests: true }), configure("wasm")]);
  const headers = ["-std=c++20", "-Icore", `-isystem${join(treeFolder("lint"), "third_party")}`];
  const emscripten = (outputOf("em++", ["--cflags"]) ?? "").trim().split(/\s+/);
  return [
    ...compiledFiles("lint")
      .filter((file) => !file.endsWith("catch_main.cpp"))
      .map((file) => [file, "-p", treeFolder("lint")]),
    ...compiledFiles("wasm")
      .filter((file) => /scalpfield_wasm\.dir|wasm[/]bindings/.test(file))
      .map((file) => [file, "--", ...headers, ...emscripten]),
    ...cppFiles()
      .filter((file) => /^tests[/](?!core).*\.cpp$/.test(file))
      .map((file) => [file, "--", ...headers]),
  ];
}

/** @param {string} [module] */
export async function runClangTidy(module) {
  const wanted = new RegExp(`[_/]${module}[_./]`);
  const jobs = (await tidyJobs()).filter(
    ([file = ""]) => !module || wanted.test(file.replace(root, "/")),
  );
  const options = ["--quiet", "--config-file=.clang-tidy", "--header-filter=(core|wasm|tests)/"];
  let failures = 0;
  async function work() {
    for (let job = jobs.shift(); job; job = jobs.shift()) {
      await run("clang-tidy", [...options, ...job], { quiet: true }).catch(() => failures++);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures > 0) throw new StepFailed(`clang-tidy found faults in ${failures} modules.`);
}
