// The declarations of the commands that every multicall tool has. Their work loads on use.
import { type CompletionShell, completionShells } from "../describe/completion/protocol.js";
import { argument, flag, option, restArguments } from "../getopt/specifiers.js";
import { choice } from "../getopt/values/text.js";
import defer * as commands from "./built-in-commands.js";
import type { EntryPoint } from "./tool.js";

export function builtInEntryPoints(): EntryPoint[] {
  const shared = { builtIn: true, link: false, group: "Built-in commands" };
  const command = restArguments("command", { complete: ({ values }) => commands.commandsAfter(values.command) });

  return [
    {
      ...shared,
      name: "completion",
      help: "Print the script that makes Tab work in a shell",
      getopt: [
        argument("shell", { value: choice(completionShells) }),
        flag("install", "--install", { help: "save it where the shell looks for such scripts" }),
      ],
      function: (shell: CompletionShell, { install }: { install: boolean }) => commands.completion(shell, install),
    },
    {
      ...shared,
      name: "help",
      help: "Show help for the tool or a command",
      getopt: [command],
      function: (names: string[]) => commands.help(names),
    },
    {
      ...shared,
      name: "meta",
      help: "List the commands, or describe them in full",
      getopt: [
        command,
        flag("json", "--json", { help: "as JSON" }),
        flag("man", "--man", { help: "as a man page", conflicts: ["json"] }),
        flag("markdown", "--markdown", { help: "as Markdown", conflicts: ["json", "man"] }),
      ],
      function: (names: string[], formats: Record<string, boolean>) => commands.meta(names, formats),
    },
    {
      ...shared,
      name: "version",
      help: "Show the version",
      getopt: [
        flag("all", "-a", "--all", { help: "show every layer, down to Node" }),
        option("layer", "-l", "--layer", { help: "show one layer", complete: () => commands.layers() }),
      ],
      function: (options: { all: boolean; layer?: string }) => commands.version(options),
    },
  ];
}
