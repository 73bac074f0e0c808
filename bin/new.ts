import { argument, defineEntryPoint, option } from "../src/index.js";

export const newProject = defineEntryPoint(
  "new",
  {
    help: "Start a project for a tool",
    description:
      "Writes a working multicall tool with a test and build scripts. The project holds a packed copy of this jird, " +
      "so it installs with npm wherever it is moved. DIR may exist, but no file in it is ever overwritten.",
    group: "Shipping commands",
    examples: ["jird new mytool", "jird new . --name mytool"],
    link: false,
    getopt: [
      argument("dir", { help: "the project's folder", complete: "directory" }),
      option("name", { help: "the tool's name, if not that of the folder" }),
    ],
  },
  async (folder, { name }) => (await import("../src/ship/scaffold/command.js")).createProject(folder, name),
);
