// npm run build [-- package | site]
import { buildPackage, buildSite } from "./lib/products.mjs";
import { main } from "./lib/run.mjs";
import { installNpmPackages } from "./lib/setup.mjs";

await main(async ([part]) => {
  await installNpmPackages();
  if (part !== "site") await buildPackage();
  if (part !== "package") await buildSite();
});
