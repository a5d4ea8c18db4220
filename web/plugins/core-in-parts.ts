import { dirname, relative } from "node:path";
import type { Plugin } from "vite";
import { findCoreParts } from "../../scripts/lib/core-parts.mjs";

/** Has the library load the core's two parts, if the build has split it, and not core.wasm. */
export function coreInParts(): Plugin {
  const parts = findCoreParts();
  return {
    name: "core-in-parts",
    apply: "build",
    enforce: "pre",
    transform(code, id) {
      if (!parts) return undefined;
      // Emscripten's loader names the whole file, which would then be shipped though never read.
      if (/[\\/]generated[\\/]core\.js$/.test(id)) {
        return code.replace(/new URL\((["'])core\.wasm\1,\s*import\.meta\.url\)/g, '""');
      }
      if (!/[\\/]platform[\\/]wasm-url\.js$/.test(id)) return undefined;
      const urlOf = (path: string) =>
        `new URL(${JSON.stringify(relative(dirname(id), path))}, import.meta.url)`;
      return `export const wasmUrl = (part) =>
        part === "first" ? ${urlOf(parts.first)} : ${urlOf(parts.rest)};`;
    },
  };
}
