// npm runs this before packing and when installing from git, which both need the build. It also
// runs it after a plain `npm install` or `npm ci` in a checkout, which should stay quick.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main, root } from "./lib/run.mjs";
import { installNpmPackages } from "./lib/setup.mjs";

const { npm_command: command, _PACOTE_NO_PREPARE_: installingFromGit } = process.env;
const inCheckout = (command === "ci" || command === "install") && !installingFromGit;

await main(async () => {
  if (inCheckout) return;
  if (!existsSync(join(root, "node_modules", ".bin", "vite"))) await installNpmPackages();
  await buildPackage();
  await buildSite();
});
