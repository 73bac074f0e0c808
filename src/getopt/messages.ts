// The wording of usage errors.
import { printable, quoted, shortened } from "../../std/printable.js";
import type { CommandLine } from "./command-line.js";
import { type GetoptError, usageError } from "./error.js";
import { type Level, numberName, type OptionName } from "./level.js";
import type { Problem } from "./listener.js";
import { labelOf, namesOf, type Slot } from "./slot.js";
import { valueUsage } from "./slot-usage.js";
import { closest } from "./suggestion.js";
import { BadValue, choicesOf } from "./values/value-type.js";

/** `a`, `a or b`, `a, b or c`. */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** The names and aliases that may be suggested. */
export function suggestibleCommands({ commands }: Level): string[] {
  return [...commands].filter(([, command]) => !command.hidden).map(([name]) => name);
}

function suggestOption({ level, text }: Problem, word: string): string | undefined {
  const visible = [...level.names.values()]
    .filter(({ name, slot }) => !slot.settings.hidden && name !== numberName)
    .map(({ name }) => name);
  const [typed = text] = word.split("=", 1);

  // `-verbose` is more likely a long name with one dash than a cluster.
  return closest(typed.length > 3 ? typed : text, visible);
}

/** Where a parent's option belongs that commands do not inherit. */
function misplacement({ level, text }: Problem): string | undefined {
  const owner = level.slots.find(
    (slot) => !slot.settings.hidden && !slot.settings.builtIn && namesOf(slot).includes(text),
  );

  return owner && `; it must come before ${level.path?.split(" ")[owner.depth]}`;
}

/** The closest name would be the very opposite of what was asked. */
function missingNegation({ level, text }: Problem): string | undefined {
  const positive = text.replace(/^--no-/, "--");

  return level.names.get(positive)?.slot.settings.hidden || !level.names.has(positive)
    ? undefined
    : `; ${positive} has no such form`;
}

export function problemError(line: CommandLine, problem: Problem): GetoptError {
  const { code, level, text, index } = problem;
  const prefix = line.responseFiles?.prefixFor(index) ?? "";
  const error = (message: string, suggestion?: string) => usageError(level, code, prefix + message, suggestion);

  switch (code) {
    case "unknown-option": {
      const advice = misplacement(problem) ?? missingNegation(problem);
      const suggestion = advice ? undefined : suggestOption(problem, line.scanner.words[index] ?? text);

      return error(`unknown option ${printable(shortened(text))}${advice ?? ""}`, suggestion);
    }
    case "ambiguous-option":
      return error(
        `${printable(text)} is ambiguous: it could be ${alternatives(problem.options.map(({ name }) => name))}`,
      );
    case "missing-value":
      return error(`${text} needs ${neededValue(problem)}`);
    case "unexpected-value":
      return error(`${text} takes no value`);
    case "unknown-command": {
      const suggestion = closest(text, suggestibleCommands(level));

      return error(`unknown command${mayBeSecret(line) && !suggestion ? "" : ` ${quoted(text)}`}`, suggestion);
    }
    case "unexpected-argument": {
      const advice = level.trailing ? `; ${labelOf(level.trailing)} must come after --` : "";

      return error(`unexpected argument${mayBeSecret(line) ? "" : ` ${quoted(text)}`}${advice}`);
    }
  }
}

function neededValue({ text, options }: Problem): string {
  const { slot } = options[0] as OptionName;
  const usage = valueUsage(slot, text.startsWith("--"));

  if (slot.isAttached) return `its value attached, as in ${text}${usage}`;
  return slot.wordCount > 1 ? `${slot.wordCount} values:${usage}` : "a value";
}

/** A stray word may be half of a secret that lacked its quotes, or a secret whose option was read as a value. */
function mayBeSecret({ level, given, scanner }: CommandLine): boolean {
  const secrets = level.slots.filter((slot) => slot.settings.secret);

  return (
    secrets.some((slot) => given[slot.index] !== undefined) ||
    scanner.words.some((word) => secretNameIn(secrets, word) !== undefined)
  );
}

/** The name of a secret option that the word starts with. */
function secretNameIn(slots: readonly Slot[], word: string): string | undefined {
  return slots
    .flatMap((slot) => (slot.settings.secret ? namesOf(slot) : []))
    .find((name) => word === name || word.startsWith(name.startsWith("--") ? `${name}=` : name));
}

export function unknownCommandError(level: Level, name: string): GetoptError {
  return usageError(
    level,
    "unknown-command",
    `unknown command ${quoted(name)}`,
    closest(name, suggestibleCommands(level)),
  );
}

export function missingCommandError(level: Level): GetoptError {
  const names = suggestibleCommands(level).filter((name) => level.commands.get(name)?.id === name);

  const place = level.leading.length > 0 ? ` after ${level.leading.map(labelOf).join(" ")}` : "";

  return usageError(level, "missing-command", `missing command${place}: choose ${alternatives(names)}`);
}

export function missingError(level: Level, slot: Slot): GetoptError {
  const isPositional = slot.kind.includes("argument");
  const message = `missing ${isPositional ? "argument" : "option"} ${labelOf(slot)}${slot.settings.afterDashes ? " after --" : ""}`;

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
  const error = (message: string, suggestion?: string) =>
    usageError(level, "invalid-value", printable(`${subject} ${message}`), suggestion);

  // An author's own message may quote the text, and a list of choices holds it.
  if (slot.settings.secret) {
    return error(
      cause instanceof BadValue && cause.choices.length === 0 ? `must be ${cause.expected}` : "is not valid",
    );
  }

  // As in `--jobs --token=abc`, where a forgotten value makes an option take the next word.
  const secretName = secretNameIn(level.slots, text);
  if (secretName) return error(`cannot be a word that starts with ${secretName}`);

  if (cause instanceof BadValue) {
    return error(`must be ${cause.expected}, got ${quoted(cause.text)}`, closest(cause.text, cause.choices));
  }

  const reason = cause instanceof Error ? cause.message : String(cause);
  return error(`cannot be ${quoted(text)}: ${reason}`, closest(text, choicesOf(slot.settings.value) ?? []));
}
