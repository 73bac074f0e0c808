import type { ScriptRequest } from "../../describe/completion/script-request.js";
import { findLevel } from "../../describe/display-help.js";
import { visibleCommands } from "../../describe/outline.js";
import type { Candidate } from "../../getopt/completer.js";
import { GetoptError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";
import { currentInvocation } from "../dispatch/invocation.js";
import { type Format, showDocument } from "./documents.js";
import { show, showHelp } from "./options.js";
import { layerLine, layerLines, versionLine } from "./versions.js";

export async function completion(request: ScriptRequest): Promise<void> {
  await (await import("./shell-script.js")).giveCompletionScript(currentInvocation.get(), request);
}

export function help(names: readonly string[]): void {
  showHelp(currentInvocation.get(), levelNamed(names));
}

export function meta(names: readonly string[], formats: Record<string, boolean>): void {
  const level = levelNamed(names);
  const commandNames = visibleCommands(level).map(({ id }) => id);
  const [format, other] = Object.keys(formats).filter((name) => formats[name]);

  if (other) throw new GetoptError("conflict", `--${format} cannot be used with --${other}`);

  if (format) showDocument(currentInvocation.get(), level, format as Format);
  else show([commandNames.join(" ")]);
}

export function version({ all, layer }: { all: boolean; layer?: string }): void {
  const { tool } = currentInvocation.get();

  if (layer !== undefined) show([layerLine(tool, layer)]);
  else show(all ? [...layerLines(tool).values()] : [versionLine(tool)]);
}

/** What Tab offers after `help` and these names. */
export function commandsAfter(names: unknown): Candidate[] {
  return visibleCommands(levelNamed(names as string[])).map(({ id, help }) => ({ value: id, help }));
}

/** What Tab offers after `version --layer`. */
export function layers(): Iterable<Candidate> {
  return layerLines(currentInvocation.get().tool).keys();
}

function levelNamed(names: readonly string[]): Level {
  return findLevel(
    currentInvocation.get().root,
    names.flatMap((name) => name.split(" ")),
  );
}
