import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { importPaths } from "./rolldown.config.mjs";

// Tests that import jird get the source. Tests that start a process get the built package.
const alias = Object.entries(importPaths).map(([path, source]) => ({
  find: new RegExp(`^${path}$`),
  replacement: resolve(source),
}));

export default defineConfig({
  resolve: { alias },
  test: { include: ["test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 600_000, maxWorkers: 3 },
});
