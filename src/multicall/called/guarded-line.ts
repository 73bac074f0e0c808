// The command line of a request, once it is sure to ask only for what a caller may have.
import { quoted } from "../../../std/printable.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { UsageError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";
import { childLevel } from "../../getopt/make-level.js";
import { problemError } from "../../getopt/messages.js";
import { labelOf, type Slot } from "../../getopt/slot.js";
import type { Command } from "../../getopt/spec.js";
import { type Invocation, scanInvocation } from "../dispatch/invocation.js";
import { describeValue, namesFile } from "./description.js";
import { isExposed } from "./exposure.js";
import { keyedLine } from "./keyed-line.js";
import type { GivenById } from "./protocol.js";

export function lineOfKeys({ tool, root }: Invocation, path: readonly string[], given: GivenById, all?: boolean) {
  let level: Level | undefined = root;

  for (const name of path) {
    const command: Command | undefined = level?.commands.get(name);
    level = level && command && childLevel(level, command);
  }

  if (!level || !isExposed(tool, level, all)) throw notExposed(path);

  // So that no error points to `--help`, which has no key.
  level.names.delete("--help");

  // The server's variables and config file must not choose a format, which would take over the errors too.
  const formats: GivenById = [
    ["json", 0],
    ["format", "table"],
  ];
  return keyedLine(level, [...formats.filter(([id]) => level.slotsById.get(id)?.settings.standard), ...given]);
}

export function lineOfWords(invocation: Invocation, args: readonly string[], all?: boolean): CommandLine {
  const line = scanInvocation({ ...invocation, args });
  const { level, firstProblem, given } = line;

  // The parser's own error could suggest a command that is not exposed.
  if (firstProblem?.code === "unknown-command") throw notExposed([level.path, firstProblem.text]);
  if (!isExposed(invocation.tool, level, all))
    throw notExposed(args.length > 0 || !level.command?.builtIn ? [level.path] : []);

  // Any other problem is reported as on a command line. This one may be `--help=man`, which would be answered.
  if (firstProblem?.options[0]?.slot.settings.builtIn) throw problemError(line, firstProblem);

  for (const slot of level.slots) {
    const texts = [given[slot.index] ?? []].flat();

    // The scanner leaves the last argument's word with the rest.
    if (slot === level.rest && level.last && texts.length > Number(slot.isRequired)) {
      checkTexts(level.last, texts.splice(-1));
    }

    checkTexts(slot, texts);
  }

  return line;
}

function checkTexts(slot: Slot, texts: unknown[]): void {
  if (texts.length > 0 && (slot.settings.builtIn || slot.settings.expose === false || slot.kind === "config-file")) {
    throw new UsageError(`a caller from outside cannot give ${labelOf(slot)}`);
  }

  if (namesFile(describeValue(slot.settings.value)) && texts.some((text) => text !== "-" && text !== true)) {
    throw new UsageError(`${labelOf(slot)} cannot name a file of the server; give - and use a pipe`);
  }
}

function notExposed(names: readonly (string | undefined)[]): UsageError {
  const name = names.join(" ").trim();

  return new UsageError(name ? `no exposed command is named ${quoted(name)}` : "name a command that is exposed");
}
