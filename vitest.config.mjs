import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.mjs"],
    // Limits that catch a hang; speed is measured in tests/bench.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    // Test the built package as Node loads it.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
});
