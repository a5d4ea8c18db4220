// node scripts/screenshots.mjs: retakes the pictures in docs/images from the built site.
import { join } from "node:path";
import { settle } from "../tests/browser/support/actions.mjs";
import { launchApp } from "../tests/browser/support/browser.mjs";
import { main, root } from "./lib/run.mjs";

await main(async () => {
  const { page, close } = await launchApp({
    viewport: { width: 1280, height: 830 },
  });
  try {
    await settle(page);
    await page.locator(".traces canvas").waitFor();
    await page.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
    await page.screenshot({ path: join(root, "docs/images/app.png") });
  } finally {
    await close();
  }
});
