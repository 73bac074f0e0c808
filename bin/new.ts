import { argument, choice, defineEntryPoint, option } from "../src/index.js";
import { jsonResult } from "./json-result.js";

export const newProject = defineEntryPoint(
  "new",
  {
    help: "Start a project for a tool",
    description:
      "Writes a working tool with a test and build scripts. A project in TypeScript holds a packed copy of this jird, " +
      "so it installs with npm wherever it is moved. DIR may exist, but no file in it is ever overwritten.",
    group: "Shipping commands",
    examples: ["jird new mytool", "jird new . --name mytool", "jird new backup --template script"],
    link: false,
    getopt: [
      argument("dir", { help: "the project's folder", complete: "directory" }),
      option("name", { help: "the tool's name, if not that of the folder" }),
      option("template", "-t", "--template", {
        help: "what to start: a simple tool, an application with a group and output formats, or a shell script",
        value: choice(["tool", "app", "script"]),
        default: "tool",
      }),
      jsonResult,
    ],
  },
  async (folder, { name, template }) =>
    (await import("../src/ship/scaffold/command.js")).createProject(folder, name, template),
);
