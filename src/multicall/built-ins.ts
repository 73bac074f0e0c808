// The declarations of the commands that every multicall tool has. Their work loads on use.
import { type CompletionShell, completionShells } from "../describe/completion/protocol.js";
import { argument, flag, option, restArguments } from "../getopt/specifiers.js";
import { choice } from "../getopt/values/text.js";
import type { EntryPoint } from "./tool.js";

const load = () => import("./built-in-commands.js");

export function builtInEntryPoints(): EntryPoint[] {
  const group = "Built-in commands";
  const command = restArguments("command", {
    complete: async ({ values }) => (await load()).commandsAfter(values.command),
  });

  return [
    {
      builtIn: true,
      link: false,
      group,
      name: "completion",
      help: "Print the script that makes Tab work in a shell",
      getopt: [
        argument("shell", { value: choice(completionShells) }),
        flag("install", "--install", { help: "save it where the shell looks for such scripts" }),
      ],
      function: async (shell: CompletionShell, { install }: { install: boolean }) =>
        (await load()).completion(shell, install),
    },
    {
      builtIn: true,
      link: false,
      group,
      name: "help",
      help: "Show help for the tool or a command",
      getopt: [command],
      function: async (names: string[]) => (await load()).help(names),
    },
    {
      builtIn: true,
      link: false,
      group,
      name: "meta",
      help: "List the commands, or describe them in full",
      getopt: [
        command,
        flag("json", "--json", { help: "as JSON" }),
        flag("man", "--man", { help: "as a man page", conflicts: ["json"] }),
        flag("markdown", "--markdown", { help: "as Markdown", conflicts: ["json", "man"] }),
      ],
      function: async (names: string[], formats: Record<string, boolean>) => (await load()).meta(names, formats),
    },
    {
      builtIn: true,
      link: false,
      group,
      name: "version",
      help: "Show the version",
      getopt: [
        flag("all", "-a", "--all", { help: "show every layer, down to Node" }),
        option("layer", "-l", "--layer", { help: "show one layer", complete: async () => (await load()).layers() }),
      ],
      function: async (options: { all: boolean; layer?: string }) => (await load()).version(options),
    },
  ];
}
