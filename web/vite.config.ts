import { defineConfig } from "vite";
import { coreInParts } from "./plugins/core-in-parts.ts";
import { development } from "./plugins/development.ts";
import { embedding } from "./plugins/embedding.ts";
import { licenceNotices } from "./plugins/licence-notices.ts";
import { trimmedThree } from "./plugins/trimmed-three.ts";
import { withoutInlineCore } from "./plugins/without-inline-core.ts";
import { tutorialPages } from "./tutorials/build/plugin.ts";

const notices = licenceNotices();

export default defineConfig({
  base: "./",
  plugins: [
    development(),
    withoutInlineCore(),
    coreInParts(),
    trimmedThree(),
    tutorialPages(),
    embedding(notices.collect),
    notices.collect(),
    notices.write(),
  ],
  worker: { format: "es", plugins: () => [withoutInlineCore(), coreInParts(), notices.collect()] },
  build: {
    outDir: "../site",
    emptyOutDir: true,
    target: "es2022",
    // The page's policy allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 700,
  },
});
