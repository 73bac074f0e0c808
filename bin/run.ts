import { argument, defineEntryPoint, option, restArguments } from "../src/index.js";

export const run = defineEntryPoint(
  "run",
  {
    help: "Run a TypeScript tool with no build step",
    description:
      "Translates FILE and the sources that it imports, keeps the result until one of them changes, and runs it in " +
      "this process. Stack traces point into the source. Types are not checked. Needs the package esbuild.",
    group: "Shipping commands",
    examples: ["jird run src/main.ts greet --loud Ada", "jird run --as greet src/main.ts Ada"],
    link: false,
    getopt: [
      argument("file", { help: "the tool's source, or a folder whose package.json names it", complete: "file" }),
      restArguments("args", { help: "passed to the tool as they are", passthrough: true }),
      option("as", { help: "run the tool as if through a link of this name", placeholder: "name" }),
    ],
  },
  async (file, args, { as }) => (await import("../src/ship/run/command.js")).runSource(file, args, as),
);
