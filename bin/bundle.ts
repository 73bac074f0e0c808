import { argument, choice, defineEntryPoint, flag, option } from "../src/index.js";
import { jsonResult } from "./json-result.js";

const targets = [
  "linux-x64",
  "linux-arm64",
  "linux-armv7l",
  "linux-ppc64le",
  "linux-s390x",
  "darwin-x64",
  "darwin-arm64",
  "win-x64",
  "win-arm64",
] as const;

export const bundle = defineEntryPoint(
  "bundle",
  {
    help: "Make a tool into one file",
    description:
      "Writes one executable JavaScript file that needs only Node or, with --exe, a program that needs nothing. " +
      "It holds the tool's packages, its native addons, its assets folder, and its name, version and git commit. " +
      "Needs the package esbuild, and for --exe either postject or, with --runtime bun, Bun.",
    group: "Shipping commands",
    examples: [
      "jird bundle src/main.ts -o mytool",
      "jird bundle . --exe -o mytool",
      "jird bundle . --exe --runtime bun -o mytool",
      "jird bundle . --external knex -o out/mytool",
      "jird bundle . --target linux-arm64 -o mytool-arm64",
    ],
    link: false,
    getopt: [
      argument("file", { help: "the tool's source, or a folder whose package.json names it", complete: "file" }),
      option("output", "-o", "--output", {
        help: "where to write, if not dist/NAME",
        placeholder: "file",
        complete: "file",
      }),
      option("config", {
        help: "release is minified, dev has source maps, debug has both",
        value: choice(["dev", "debug", "release"]),
        default: "release",
      }),
      option("external", {
        help: "leave a package out, to be loaded from node_modules at run time",
        placeholder: "name",
        multiple: true,
      }),
      flag("exe", { help: "make a standalone executable" }),
      option("runtime", { help: "make the executable from this; Bun's starts sooner", value: choice(["node", "bun"]) }),
      option("target", {
        help: "make the executable for this system, with a runtime from npm",
        value: choice(targets),
      }),
      option("node", { help: "make the executable from this Node binary", placeholder: "file", complete: "file" }),
      jsonResult,
    ],
  },
  async (file, settings) => (await import("../src/ship/bundle/command.js")).bundle(file, settings),
);
