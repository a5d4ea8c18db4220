import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { root, run } from "./run.mjs";
import { hasFuzzer, nativeCompiler } from "./setup.mjs";

/** @typedef {"wasm" | "native" | "fuzz" | "lint"} Tree */

/** @param {Tree} tree */
export function treeFolder(tree) {
  return join(root, "build", tree);
}

/**
 * @param {Tree} tree
 * @param {boolean} tests
 */
function configureCommand(tree, tests) {
  const unity = tree === "lint" || process.env.SCALPFIELD_UNITY !== "0";
  const common = ["cmake", "-S", root, "-B", treeFolder(tree), "-G", "Ninja"];
  common.push(`-DSCALPFIELD_UNITY=${unity}`);
  // Tests stay configured once asked for, so that alternating builds and tests is incremental.
  if (tests) common.push("-DSCALPFIELD_TESTS=ON");
  if (tree === "wasm") return ["emcmake", ...common, "-DCMAKE_BUILD_TYPE=Release"];
  common.push(`-DCMAKE_CXX_COMPILER=${nativeCompiler()}`);
  // The linter cannot read another compiler's precompiled headers, and so finds missing includes.
  if (tree === "lint") return [...common, "-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON"];
  common.push("-DSCALPFIELD_SANITIZE=ON", `-DSCALPFIELD_FUZZ=${hasFuzzer()}`);
  return tree === "fuzz" ? [...common, "-DSCALPFIELD_PARSER_LEVEL=1"] : common;
}

/**
 * @param {Tree} tree
 * @param {{tests?: boolean}} [options]
 */
export async function configure(tree, { tests = false } = {}) {
  const command = configureCommand(tree, tests);
  const stamp = join(treeFolder(tree), "configured-by.txt");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === command.join(" ")) return;
  rmSync(stamp, { force: true });
  const [program = "cmake", ...args] = command;
  await run(program, args, { quiet: true });
  writeFileSync(stamp, command.join(" "));
}

/**
 * @param {Tree} tree
 * @param {string[]} targets
 */
export function compile(tree, targets) {
  const jobs = String(availableParallelism());
  return run("cmake", ["--build", treeFolder(tree), "-j", jobs, "--target", ...targets]);
}
