import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

// Tests that import jird get the source. Tests that start a process get the built package.
const alias = [
  { find: /^jird$/, replacement: resolve("src/index.ts") },
  { find: /^jird\/shell$/, replacement: resolve("src/shell/index.ts") },
  { find: /^jird\/testing$/, replacement: resolve("src/multicall/testing.ts") },
  { find: /^jird\/resources$/, replacement: resolve("src/ship/resources.ts") },
  { find: /^jird\/(std.*)$/, replacement: resolve("$1") },
];

export default defineConfig({
  resolve: { alias },
  plugins: [
    {
      name: "import-defer",
      enforce: "pre",
      transform: (source) => source.replaceAll(/^import defer \* as/gm, "import       * as"),
    },
  ],
  test: { include: ["test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 600_000, maxWorkers: 3 },
});
