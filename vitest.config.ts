import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { importPaths } from "./rolldown.config.mjs";

// Tests that import jird get the source. Tests that start a process get the built package.
const alias = Object.entries(importPaths).map(([path, source]) => ({
  find: new RegExp(`^${path}$`),
  replacement: resolve(source),
}));

// These need the npm registry, other package managers or Wine: `npm run test:set-ups`.
const setUps = "test/set-ups/*.test.ts";

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: [mode === "set-ups" ? setUps : "test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "set-ups" ? [] : [setUps])],
    testTimeout: 180_000,
    hookTimeout: 600_000,
    maxWorkers: 3,
  },
}));
