// The ways to start one program.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { isInstalled, jird, jirdPath, run } from "./processes.js";
import { project } from "./scratch.js";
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

/** The files of a program, tool.js, that has `cases`: by name, a function that imports each case's `source`. */
export function choosing(cases, entry = "await cases[process.argv[2]]();") {
  const entries = Object.entries(cases);
  const loaders = entries.map(([name], index) => `${JSON.stringify(name)}: () => import("./case-${index}.js")`);

  return Object.assign(
    { "tool.js": `const cases = { ${loaders.join(", ")} };\n${entry}` },
    ...entries.map(([, { source, files }], index) => ({ [`case-${index}.js`]: source, ...files })),
  );
}

/** A function that runs a program in one way. It is prepared at the first call; if it is shipped, its sources then go. */
export function startWithoutSources(way, files, entry) {
  let words: string[] | undefined;

  function prepare() {
    const folder = project(files);
    const prepared = ways[way](folder, entry);

    if (prepared.length === 1) for (const name of Object.keys(files)) rmSync(join(folder, name));
    return prepared;
  }

  return (...args) => {
    words ??= prepare();
    return run(words[0], [...words.slice(1), ...args]);
  };
}
