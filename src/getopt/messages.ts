// The wording of usage errors. Only a wrong command line loads it.
import type { CommandLine } from "./command-line.js";
import { type GetoptError, usageError } from "./error.js";
import type { Level } from "./level.js";
import type { Problem } from "./scanner.js";
import { labelOf, type Slot } from "./slot.js";
import { closest } from "./suggestion.js";
import { BadValue } from "./values/value-type.js";

/** Shows a user's text in quotes, shortened, with nothing in it that a terminal would act on. */
export function quoted(text: string): string {
  return printable(JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text));
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `a`, `a or b`, `a, b or c`. */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

function visibleCommands({ commands }: Level): string[] {
  return [...commands].filter(([, command]) => !command.hidden).map(([name]) => name);
}

function suggestOption({ level, text }: Problem, word: string): string | undefined {
  const visible = [...level.names.values()].filter(({ slot }) => !slot.settings.hidden).map(({ name }) => name);
  const [typed = text] = word.split("=", 1);

  // `-verbose` is more likely a long name with one dash than a cluster.
  return closest(typed.length > 3 ? typed : text, visible);
}

export function problemError(line: CommandLine, problem: Problem): GetoptError {
  const { code, level, text, index } = problem;
  const prefix = line.responseFiles?.prefixFor(index) ?? "";
  const error = (message: string, suggestion?: string) => usageError(level, code, prefix + message, suggestion);

  switch (code) {
    case "unknown-option":
      return error(`unknown option ${printable(text)}`, suggestOption(problem, line.scanner.words[index] ?? text));
    case "ambiguous-option":
      return error(
        `${printable(text)} is ambiguous: it could be ${alternatives(problem.options.map(({ name }) => name))}`,
      );
    case "missing-value":
      return error(`${text} needs a value`);
    case "unexpected-value":
      return error(`${text} takes no value`);
    case "unknown-command":
      return unknownCommandError(level, text, prefix);
    case "unexpected-argument":
      return error(`unexpected argument${mayBeSecret(line) ? "" : ` ${quoted(text)}`}`);
  }
}

/** A stray word beside a secret may be the other half of a secret that lacked its quotes. */
function mayBeSecret({ level, given }: CommandLine): boolean {
  return level.slots.some((slot) => slot.settings.secret && given[slot.index] !== undefined);
}

export function unknownCommandError(level: Level, name: string, prefix = ""): GetoptError {
  return usageError(
    level,
    "unknown-command",
    `${prefix}unknown command ${quoted(name)}`,
    closest(name, visibleCommands(level)),
  );
}

export function missingCommandError(level: Level): GetoptError {
  const names = visibleCommands(level).filter((name) => level.commands.get(name)?.id === name);

  return usageError(level, "missing-command", `missing command: choose ${alternatives(names)}`);
}

export function missingError(level: Level, slot: Slot): GetoptError {
  const isPositional = slot.kind.includes("argument");
  const message = `missing ${isPositional ? "argument" : "option"} ${labelOf(slot)}`;

  return usageError(
    level,
    isPositional ? "missing-argument" : "missing-option",
    slot.variable ? `${message} (or set ${slot.variable})` : message,
  );
}

/** `subject` names where the text came from: an option, a variable or a key in a file. */
export function invalidValueError(
  level: Level,
  slot: Slot,
  subject: string,
  text: string,
  cause: unknown,
): GetoptError {
  const { secret } = slot.settings;
  const error = (message: string, suggestion?: string) => usageError(level, "invalid-value", message, suggestion);

  if (cause instanceof BadValue) {
    if (secret) return error(`${subject} must be ${cause.expected}`);

    return error(`${subject} must be ${cause.expected}, got ${quoted(cause.text)}`, closest(cause.text, cause.choices));
  }

  // An author's own message may quote the text.
  if (secret) return error(`${subject} is not valid`);

  return error(
    `${subject} cannot be ${quoted(text)}: ${printable(cause instanceof Error ? cause.message : String(cause))}`,
  );
}
