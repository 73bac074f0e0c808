// `completion SHELL` and `--completion SHELL`.

import { ignoreErrors } from "../../../std/errors.js";
import { ExitError } from "../../../std/exit-error.js";
import { printNote } from "../../../std/notes.js";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { installScript } from "../../describe/completion/install.js";
import type { Shortcut } from "../../describe/completion/script-parts.js";
import { loadStatic, readScriptRequest, type ScriptRequest } from "../../describe/completion/script-request.js";
import { completionScript } from "../../describe/completion/scripts.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { placesInPath } from "../../shell/search-path.js";
import { type Invocation, toolName } from "../dispatch/invocation.js";
import { rootLevel } from "../dispatch/tool-spec.js";
import { leadsToTool, linkableNames, toolFile } from "../links/links.js";
import { launchWords } from "../links/stubs.js";
import { namesCommand } from "../registry/names.js";

const fs = process.getBuiltinModule("node:fs");
const { basename } = process.getBuiltinModule("node:path");

export function answerCompletionOption(invocation: Invocation, line: CommandLine): Promise<void> {
  return giveCompletionScript(invocation, readScriptRequest(line));
}

export async function giveCompletionScript(invocation: Invocation, request: ScriptRequest): Promise<void> {
  const { tool, env = process.env } = invocation;
  const ownName = basename(toolName(tool));
  const name = (request.static && installedName(invocation)) || ownName;

  const others = [...(name === ownName ? [] : [ownName]), ...(tool.main ? [] : linkableNames(tool))];
  const links = others.filter((link) => !isAnotherProgram(link, env.PATH));

  const launch = links.length > 0 ? [...launchWords(), toolFile()] : undefined;
  const shortcut = request.static ? await shortcutFor(invocation, request) : undefined;
  const script = completionScript(request.shell, [name, ...links], launch, shortcut);
  if (!request.install) return void currentOutputPort.get().write(script);

  const { written, kept, advice } = installScript(request.shell, [name, ...links], script, env);

  for (const path of written) currentOutputPort.get().write(`${path}\n`);
  for (const path of kept) printNote(name, `${path} is not this tool's; left as it is`);
  if (advice) printNote(name, advice);
  if (kept.length > 0) throw new ExitError("", 1);
}

/** A package's command is named after its file, which need not be what the tool calls itself. */
function installedName({ tool, argv0 = "" }: Invocation): string | undefined {
  const name = basename(argv0);

  return name.includes(".") || namesCommand(tool, name) ? undefined : name;
}

async function shortcutFor({ tool, root }: Invocation, request: ScriptRequest): Promise<Shortcut> {
  const { staticShortcut } = await loadStatic(request, root);

  // A link's name, too, may stand for a command that comes only after an argument.
  const hasOtherCommands = tool.defaultName !== undefined || tool.settings.externalCommands || root.leading.length > 0;

  return staticShortcut(rootLevel(tool, !tool.main, undefined), toolFile(), {
    name: tool.main ? basename(toolName(tool)) : tool.settings.name,
    hasLinkedVersion: !tool.main,
    hasOtherCommands: !tool.main && hasOtherCommands,
  });
}

/** A name such as `getopt` or `ls` keeps its own completion for as long as it is not this tool that PATH finds. */
function isAnotherProgram(link: string, searchPath: string | undefined): boolean {
  const found = placesInPath(link, searchPath).find((path) => fs.existsSync(path) && statusAt(path)?.isFile());

  return found !== undefined && !leadsToTool(found, toolFile()) && !isShimOf(found, toolFile());
}

/** What pnpm installs for a package's command is a short script with the package's name in a path. */
function isShimOf(path: string, target: string): boolean {
  const packageFolder = /.*\/node_modules(\/(?:@[^/]+\/)?[^/]+\/)/.exec(target)?.[1];
  if (packageFolder === undefined || fs.statSync(path).size > 8192) return false;

  return ignoreErrors(() => fs.readFileSync(path, "utf8").includes(packageFolder)) === true;
}
