// The ways to start one program.
import { join } from "node:path";
import { expect } from "vitest";
import { isInstalled, jird, jirdPath } from "./processes.js";
import { printed } from "./tools.js";

function shipped(folder, entry, output, ...options) {
  expect(jird(["bundle", entry, "-o", output, ...options], { cwd: folder })).toEqual(printed(""));

  return [join(folder, output)];
}

/** By name, a function that prepares the JavaScript file `entry` of a project, and gives the words that start it. */
export const ways = {
  Node: (folder, entry) => [process.execPath, join(folder, entry)],
  "jird run": (folder, entry) => [jirdPath, "run", join(folder, entry)],
  "a bundle": (folder, entry) => shipped(folder, entry, "bundle/tool"),
  "an executable": (folder, entry) => shipped(folder, entry, "executable/tool", "--exe"),
  ...(isInstalled("bun") && {
    "a Bun executable": (folder, entry) => shipped(folder, entry, "bun/tool", "--exe", "--runtime", "bun"),
  }),
};
