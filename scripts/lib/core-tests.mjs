import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { compile, configure, treeFolder } from "./cmake.mjs";
import { root, run, say } from "./run.mjs";
import { nativeCompiler } from "./setup.mjs";

// Loaders from Emscripten before 3.1.13 call fetch() on a path when Node has it.
const WITHOUT_FETCH = "delete globalThis.fetch; require(process.argv[1]);";

/**
 * @param {"native" | "wasm"} tree
 * @param {string} program
 * @param {string[]} args
 */
function runProgram(tree, program, args = []) {
  return tree === "wasm"
    ? run(process.execPath, ["-e", WITHOUT_FETCH, `${program}.js`, ...args])
    : run(program, args);
}

/**
 * Installs a tree whose core is compiled, and runs a program that finds it with find_package.
 * @param {"native" | "wasm"} tree
 */
export async function testInstall(tree) {
  say(`Testing the CMake install of the ${tree} build`);
  const folder = join(treeFolder(tree), "install test");
  const [prefix, user] = [join(folder, "prefix"), join(folder, "user")];
  rmSync(folder, { recursive: true, force: true });
  await run("cmake", ["--install", treeFolder(tree), "--prefix", prefix], { quiet: true });
  const args = ["-S", join(root, "tests", "install"), "-B", user, "-G", "Ninja"];
  args.push(`-DCMAKE_PREFIX_PATH=${prefix}`);
  await (tree === "wasm"
    ? run("emcmake", ["cmake", ...args, `-DCMAKE_FIND_ROOT_PATH=${prefix}`], { quiet: true })
    : run("cmake", [...args, `-DCMAKE_CXX_COMPILER=${nativeCompiler()}`], { quiet: true }));
  await run("cmake", ["--build", user], { quiet: true });
  await runProgram(tree, join(user, "csd"));
}

/**
 * Builds and runs the Catch2 programs.
 * @param {"native" | "wasm"} tree
 * @param {string[]} args a module (by default, all of them), then arguments for Catch2
 */
export async function runCoreTests(tree, [only, ...catchArgs]) {
  const modules = only
    ? [only]
    : readdirSync(join(root, "tests", "core")).filter((name) => !/^support$|\./.test(name));
  await configure(tree, { tests: true });
  await compile(
    tree,
    modules.map((name) => `test_${name}`),
  );
  // Sizes past 32 bits matter in WebAssembly, and take minutes under the sanitizers.
  const chosen = tree === "native" && catchArgs.length === 0 ? ["~[huge]"] : catchArgs;
  for (const name of modules) {
    say(`Testing core/${name} ${tree === "wasm" ? "as WebAssembly" : "with ASan and UBSan"}`);
    await runProgram(tree, join(treeFolder(tree), "tests", "core", `test_${name}`), chosen);
  }
  if (!only) await testInstall(tree);
}
