// `completion SHELL` and `--completion SHELL`.

import { ignoreErrors } from "../../../std/errors.js";
import { ExitError } from "../../../std/exit-error.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { installScript } from "../../describe/completion/install.js";
import type { CompletionShell } from "../../describe/completion/protocol.js";
import { completionScript } from "../../describe/completion/scripts.js";
import { placesInPath } from "../../shell/search-path.js";
import { type Invocation, toolName } from "../dispatch/invocation.js";
import { leadsToTool, linkableNames, toolFile } from "../links/links.js";
import { launchWords } from "../links/stubs.js";

const fs = process.getBuiltinModule("node:fs");
const { basename } = process.getBuiltinModule("node:path");

export function giveCompletionScript(invocation: Invocation, shell: CompletionShell, install: boolean): void {
  const { tool, env = process.env } = invocation;
  const name = basename(toolName(tool));

  const links = tool.main ? [] : linkableNames(tool).filter((link) => !isAnotherProgram(link, env.PATH));
  const script = completionScript(
    shell,
    [name, ...links],
    links.length > 0 ? [...launchWords(), toolFile()] : undefined,
  );
  if (!install) return void currentOutputPort.get().write(script);

  const { written, kept, advice } = installScript(shell, [name, ...links], script, env);

  for (const path of written) currentOutputPort.get().write(`${path}\n`);
  for (const path of kept) currentErrorPort.get().write(`${name}: ${path} is not this tool's; left as it is\n`);
  if (advice) currentErrorPort.get().write(`${name}: ${advice}\n`);
  if (kept.length > 0) throw new ExitError("", 1);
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
