import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compile, configure, treeFolder } from "./cmake.mjs";
import { root, run, say } from "./run.mjs";

// Loaders from Emscripten before 3.1.13 call fetch() on a path when Node has it.
const WITHOUT_FETCH = "delete globalThis.fetch; require(process.argv[1]);";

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
  for (const name of modules) {
    say(`Testing core/${name} ${tree === "wasm" ? "as WebAssembly" : "with ASan and UBSan"}`);
    const program = join(treeFolder(tree), "tests", "core", `test_${name}`);
    await (tree === "wasm"
      ? run(process.execPath, ["-e", WITHOUT_FETCH, `${program}.js`, ...catchArgs])
      : run(program, catchArgs));
  }
}
