import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { compile, configure, treeFolder } from "./cmake.mjs";
import { outputOf, root, run, StepFailed } from "./run.mjs";
import { installClangTidy } from "./setup.mjs";
import { cppFiles } from "./sources.mjs";

/** @returns {string[]} */
function compiledFiles() {
  const commands = JSON.parse(
    readFileSync(join(treeFolder("lint"), "compile_commands.json"), "utf8"),
  );
  return commands.map((/** @type {{file: string}} */ { file }) => file);
}

/** The bindings as one file. They are not part of a native build, so CMake does not list them. */
function joinBindings() {
  const path = join(treeFolder("lint"), "unity_bindings.cpp");
  const sources = cppFiles().filter((file) => /^wasm.*\.cpp$/.test(file));
  writeFileSync(path, sources.map((file) => `#include "${join(root, file)}"\n`).join(""));
  return path;
}

/** The arguments of each clang-tidy run. A module is checked as one file, so Eigen is parsed once. */
async function tidyJobs() {
  await configure("lint", { tests: true });
  // Building the build file brings CMake's list of sources up to date.
  await compile("lint", ["build.ninja"]);
  const headers = ["-std=c++20", "-Icore", `-isystem${join(treeFolder("lint"), "third_party")}`];
  const emscripten = (outputOf("em++", ["--cflags"]) ?? "").trim().split(/\s+/);
  return [
    [joinBindings(), "--", ...headers, ...emscripten],
    ...compiledFiles()
      .filter((file) => !/[/](catch_main|headers)[.]cpp$/.test(file))
      .map((file) => [file, "-p", treeFolder("lint")]),
    ...cppFiles()
      .filter((file) => /^tests[/](?!core|install).*\.cpp$/.test(file))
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
  const program = await installClangTidy();
  let failures = 0;
  async function work() {
    for (let job = jobs.shift(); job; job = jobs.shift()) {
      await run(program, [...options, ...job], { quiet: true }).catch(() => failures++);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures > 0) throw new StepFailed(`clang-tidy found faults in ${failures} modules.`);
}
