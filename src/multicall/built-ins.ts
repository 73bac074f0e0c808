// The declarations of the commands that every multicall tool has. Their work loads on use.
import { flag, option, restArguments } from "../getopt/specifiers.js";
import defer * as commands from "./built-in-commands.js";
import type { EntryPoint } from "./tool.js";

export function builtInEntryPoints(): EntryPoint[] {
  const shared = { builtIn: true, link: false, group: "Built-in commands" };

  return [
    {
      ...shared,
      name: "help",
      help: "Show help for the tool or a command",
      getopt: [restArguments("command")],
      function: (names: string[]) => commands.help(names),
    },
    {
      ...shared,
      name: "meta",
      help: "List the commands",
      getopt: [],
      function: () => commands.meta(),
    },
    {
      ...shared,
      name: "version",
      help: "Show the version",
      getopt: [
        flag("all", "-a", "--all", { help: "show every layer, down to Node" }),
        option("layer", "-l", "--layer", { help: "show one layer" }),
      ],
      function: (options: { all: boolean; layer?: string }) => commands.version(options),
    },
  ];
}
