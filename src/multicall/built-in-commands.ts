import type { CompletionShell } from "../describe/completion/protocol.js";
import { findLevel } from "../describe/display-help.js";
import { visibleCommands } from "../describe/outline.js";
import { GetoptError } from "../getopt/error.js";
import type { Level } from "../getopt/level.js";
import type { Candidate } from "../getopt/settings.js";
import { show, showHelp } from "./actions.js";
import defer * as scripts from "./completion.js";
import defer * as documents from "./documents.js";
import { currentInvocation } from "./invocation.js";
import defer * as versions from "./versions.js";

export function completion(shell: CompletionShell, install: boolean): void {
  scripts.giveCompletionScript(currentInvocation.get(), shell, install);
}

export function help(names: readonly string[]): void {
  showHelp(currentInvocation.get(), levelNamed(names));
}

export function meta(names: readonly string[], formats: Record<string, boolean>): void {
  const level = levelNamed(names);
  const commandNames = visibleCommands(level).map(({ id }) => id);
  const [format, other] = Object.keys(formats).filter((name) => formats[name]);

  if (other) throw new GetoptError("conflict", `--${format} cannot be used with --${other}`);

  if (format) documents.showDocument(currentInvocation.get(), level, format as documents.Format);
  else show([commandNames.join(" ")]);
}

export function version({ all, layer }: { all: boolean; layer?: string }): void {
  const { tool } = currentInvocation.get();

  if (layer !== undefined) show([versions.layerLine(tool, layer)]);
  else show(all ? [...versions.layerLines(tool).values()] : [versions.versionLine(tool)]);
}

/** What Tab offers after `help` and these names. */
export function commandsAfter(names: unknown): Candidate[] {
  return visibleCommands(levelNamed(names as string[])).map(({ id, help }) => ({ value: id, help }));
}

/** What Tab offers after `version --layer`. */
export function layers(): Iterable<Candidate> {
  return versions.layerLines(currentInvocation.get().tool).keys();
}

function levelNamed(names: readonly string[]): Level {
  return findLevel(
    currentInvocation.get().root,
    names.flatMap((name) => name.split(" ")),
  );
}
