// A whole spec as data, for other programs. docs/meta.md gives the shape, which may gain keys but never changes one.
import { type Level, positionalsOf } from "../getopt/level.js";
import { childLevel } from "../getopt/make-level.js";
import { isDemanded, type Slot } from "../getopt/slot.js";
import { placeholderOf } from "../getopt/slot-usage.js";
import type { ConfigFile } from "../getopt/spec.js";
import { choicesOf, factsOf, type ValueParser } from "../getopt/values/value-type.js";
import { acceptedNames } from "./outline.js";

const formatVersion = 1;

/** The command at `level` and all below it, hidden ones included. */
export function specJson(level: Level, program: string, version: string | undefined): string {
  const { abbreviations, responseFiles } = level.settings;

  const description = {
    formatVersion,
    name: program,
    version,
    ...whereTrue({ abbreviations, responseFiles }),
    ...describeLevel(level, true),
  };

  return `${JSON.stringify(description, plainValue, 2)}\n`;
}

/** An option is listed where it is declared; at the top, so are those that come from above. */
function describeLevel(level: Level, isTop: boolean): object {
  const { command, parent, permute, dashless, verbatim } = level;
  const { help, description, examples = [] } = command ?? level.settings;

  const options = level.slots.filter(
    (slot) =>
      (isTop || slot.depth === level.depth) && (slot === level.undeclared || acceptedNames(level, slot).length > 0),
  );

  return {
    aliases: command?.aliases ?? [],
    help,
    description,
    examples: examples.map((example) => (typeof example === "string" ? { command: example } : example)),
    group: command?.group,
    deprecated: command?.deprecated || undefined,
    ...whereTrue({ hidden: command?.hidden, builtIn: command?.builtIn, dashless, verbatim }),
    permute,
    options: options.map((slot) => describeSlot(level, slot)),
    arguments: [
      ...(isTop ? level.slots.filter((slot) => slot.settings.beforeCommand) : level.leading),
      ...positionalsOf(level),
    ].map((slot) => describeSlot(level, slot)),
    exactlyOne: level.exactlyOne.slice(isTop ? 0 : parent?.exactlyOne.length),
    commands: [...new Set(level.commands.values())].map((each) => ({
      name: each.id,
      ...describeLevel(childLevel(level, each), false),
    })),
  };
}

function describeSlot(level: Level, slot: Slot): object {
  const { help, group, deprecated, hidden, secret, builtIn, count, negatable, passthrough } = slot.settings;
  const { value, implicit, complete, conflicts, requires, inherited } = slot.settings;
  const { words, minCount, maxCount, requiredIf, defaultHelp, beforeCommand, afterDashes, standard } = slot.settings;
  const { search, upward, merge, tables } = slot.specifier as ConfigFile;
  const isPositional = slot.kind.includes("argument");
  const takesValue = slot.takes !== "nothing" && slot !== level.undeclared;

  return {
    id: slot.id,
    kind: slot.kind,
    names: isPositional ? undefined : acceptedNames(level, slot),
    inherited: isPositional ? undefined : inherited !== false,
    help,
    group,
    deprecated: deprecated || undefined,
    ...whereTrue({ required: isDemanded(slot), multiple: slot.isList }),
    ...whereTrue({ count, negatable, passthrough, hidden, secret, builtIn }),
    ...whereTrue({ optionalValue: slot.takes === "attached-value", attached: slot.isAttached }),
    ...whereTrue({
      beforeCommand,
      afterDashes,
      computedDefault: Boolean(slot.defaultFrom),
      standard: Boolean(standard),
    }),
    words,
    minCount,
    maxCount,
    defaultHelp,
    placeholder: takesValue ? placeholderOf(slot) : undefined,
    value: takesValue ? describeValue(value, secret) : undefined,
    ...(secret ? {} : { default: slot.default, implicit, complete: describeCompleter(complete) }),
    env: slot.variable,
    search,
    ...whereTrue({ upward, merge }),
    tables: tables && Object.keys(tables),
    conflicts,
    requires,
    requiredIf: requiredIf && describeCondition(level, requiredIf),
  };
}

/** The values that are looked for in a secret are left out. */
function describeCondition({ slotsById }: Level, condition: object): object {
  return Object.fromEntries(
    Object.entries(condition).map(([id, wanted]) => [id, slotsById.get(id)?.settings.secret ? null : [wanted].flat()]),
  );
}

function describeValue(parser: ValueParser | undefined, isSecret: boolean | undefined): object {
  const facts = factsOf(parser);
  const choices = choicesOf(parser);
  const type = facts?.type ?? (choices ? "choice" : parser ? "custom" : "string");

  if (type === "listOf") return { type, item: describeValue(facts?.item, isSecret) };
  if (isSecret) return { type };
  return {
    type,
    choices,
    min: facts?.min,
    max: facts?.max,
    kind: facts?.kind,
    mustExist: facts?.mustExist || undefined,
  };
}

function describeCompleter(completer: Slot["settings"]["complete"]): unknown {
  if (typeof completer === "function") return "function";
  if (typeof completer !== "object") return completer;

  return completer.map((candidate) => (typeof candidate === "string" ? { value: candidate } : candidate));
}

function whereTrue(flags: Record<string, boolean | undefined>): object {
  return Object.fromEntries(Object.entries(flags).filter(([, isOn]) => isOn));
}

/** A default may be any value. One that JSON would refuse or empty is given as text. */
function plainValue(_: string, value: unknown): unknown {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);

  const isOddNumber = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
  const prototype = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : null;
  const isInstance = prototype !== null && prototype !== Object.prototype && prototype !== Array.prototype;

  return isOddNumber || isInstance ? String(value) : value;
}
