import { fileURLToPath } from "node:url";
import { defaultClientConditions, type Plugin } from "vite";

const pathOf = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** For `npm run dev`: the library comes from its sources, so that an edit there shows at once. */
export function development(): Plugin {
  return {
    name: "development",
    apply: "serve",
    enforce: "pre",
    config: () => ({
      resolve: {
        conditions: ["source", ...defaultClientConditions],
        alias: [
          { find: /^scalpfield$/, replacement: pathOf("wasm/src/index.ts") },
          { find: /^scalpfield\/worker$/, replacement: pathOf("wasm/src/workers/worker.ts") },
          // Only the compiled core is taken from the build.
          { find: /^\.\.?\/generated\//, replacement: pathOf("dist/src/generated/") },
          { find: "./wasm-url.ts", replacement: pathOf("dist/src/platform/wasm-url.js") },
        ],
      },
      // The first scan does not follow workers, and a library that is found late reloads the page.
      optimizeDeps: { entries: ["{src,tutorials/src}/**/*.{ts,tsx}", "!src/embed/element"] },
      server: { fs: { allow: [pathOf("")] } },
    }),
    // Vite swaps styles through inline elements, which the page's policy forbids.
    transformIndexHtml: {
      order: "post",
      handler: (html) => html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ""),
    },
  };
}
