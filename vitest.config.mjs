import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const files = readdirSync("tests", { recursive: true })
  .filter((path) => path.endsWith(".test.mjs"))
  .map((path) => `tests/${path}`);

// Most files share a process, so that the core and Playwright are loaded and optimised once. One
// that changes or measures what a process shares has its own.
const TOUCHES_PROCESS = /configureWorkers|\bvi\.|the heap|from "vite"/;
const apart = files.filter((path) => TOUCHES_PROCESS.test(readFileSync(path, "utf8")));

export default defineConfig({
  test: {
    // Limits that catch a hang; speed is measured in tests/bench.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    // Test the built package as Node loads it.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
    projects: [
      { extends: true, test: { name: "apart", include: apart } },
      { extends: true, test: { name: "shared", include: files, exclude: apart, isolate: false } },
    ],
  },
});
