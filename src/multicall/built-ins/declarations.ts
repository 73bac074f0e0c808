// The declarations of the commands that every multicall tool has. Their specs are made, and their work loads, on use.
import { type CompletionShell, completionShells } from "../../describe/completion/protocol.js";
import type { Spec } from "../../getopt/spec.js";
import { argument, flag, option, restArguments } from "../../getopt/specifiers.js";
import { choice } from "../../getopt/values/text.js";
import type { EntryPoint } from "../registry/tool.js";

const load = () => import("./handlers.js");

const commandWords = () =>
  restArguments("command", { complete: async ({ values }) => (await load()).commandsAfter(values.command) });

export function builtInEntryPoints(): EntryPoint[] {
  return [
    builtIn(
      "completion",
      "Print the script that makes Tab work in a shell",
      () => [
        argument("shell", { value: choice(completionShells) }),
        flag("install", "--install", { help: "save it where the shell looks for such scripts" }),
        flag("static", "--static", { help: "put the commands and options in it, so that Tab need not start the tool" }),
      ],
      async (shell: CompletionShell, flags: { install: boolean; static: boolean }) =>
        (await load()).completion({ ...flags, shell }),
    ),
    builtIn(
      "help",
      "Show help for the tool or a command",
      () => [commandWords()],
      async (names: string[]) => (await load()).help(names),
    ),
    builtIn(
      "meta",
      "List the commands, or describe them in full",
      () => [
        commandWords(),
        flag("json", "--json", { help: "as JSON" }),
        flag("man", "--man", { help: "as a man page", conflicts: ["json"] }),
        flag("markdown", "--markdown", { help: "as Markdown", conflicts: ["json", "man"] }),
      ],
      async (names: string[], formats: Record<string, boolean>) => (await load()).meta(names, formats),
    ),
    builtIn(
      "version",
      "Show the version",
      () => [
        flag("all", "-a", "--all", { help: "show every layer, down to Node" }),
        option("layer", "-l", "--layer", { help: "show one layer", complete: async () => (await load()).layers() }),
      ],
      async (options: { all: boolean; layer?: string }) => (await load()).version(options),
    ),
  ];
}

function builtIn(name: string, help: string, makeSpec: () => Spec, fn: EntryPoint["function"]): EntryPoint {
  let spec: Spec | undefined;

  return {
    builtIn: true,
    link: false,
    group: "Built-in commands",
    name,
    help,
    function: fn,

    get getopt() {
      spec ??= makeSpec();
      return spec;
    },
  };
}
