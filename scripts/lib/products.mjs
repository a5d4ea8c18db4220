import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, configure, treeFolder } from "./cmake.mjs";
import { root, runTool, say } from "./run.mjs";

const dist = join(root, "dist");

function copyCore() {
  const generated = join(dist, "src", "generated");
  mkdirSync(generated, { recursive: true });
  const wasm = readFileSync(join(treeFolder("wasm"), "core.wasm"));
  writeFileSync(join(generated, "core.wasm"), wasm);
  writeFileSync(join(generated, "inline.js"), `export default "${wasm.toString("base64")}";\n`);
  writeFileSync(join(generated, "core.js"), readFileSync(join(treeFolder("wasm"), "core.js")));
}

/** Builds the library and the command line into dist/. */
export async function buildPackage() {
  say("Compiling the core to WebAssembly");
  await configure("wasm");
  await compile("wasm", ["scalpfield_wasm"]);
  say("Building the package");
  rmSync(dist, { recursive: true, force: true });
  copyCore();
  await runTool("tsc", ["-p", "wasm"]);
  if (existsSync(join(dist, "cli", "main.js"))) chmodSync(join(dist, "cli", "main.js"), 0o755);
}

/** Builds the static site into site/, from the package in dist/. */
export async function buildSite() {
  say("Building the site");
  await runTool("vite", ["build", "web", "--logLevel", "warn"]);
}
