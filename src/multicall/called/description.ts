// A command's spec as data, from which the server makes a schema.
import { ignoreErrors } from "../../../std/errors.js";
import { configSources } from "../../getopt/binding.js";
import type { Level } from "../../getopt/level.js";
import { isDemanded, namesOf, type Slot } from "../../getopt/slot.js";
import { choicesOf, factsOf, isPathType, type ValueParser } from "../../getopt/values/value-type.js";
import type { Exposure } from "../registry/tool.js";
import { keyedLine } from "./keyed-line.js";
import { type ExposedCommand, type Field, type FieldValue, fieldSettings } from "./protocol.js";

export function describeCommand(level: Level, { readOnly, destructive }: Exposure): ExposedCommand {
  const { help, description } = level.command ?? level.settings;
  const fromFile = ignoreErrors(() => configSources(keyedLine(level, []), process.env));
  const isSupplied = (slot: Slot) => Boolean((slot.variable && process.env[slot.variable]) || fromFile?.has(slot));

  return {
    path: level.path?.split(" ") ?? [],
    help,
    description,
    deprecated: level.command?.deprecated,
    readOnly,
    destructive,
    fields: level.slots.filter(isForCallers).map((slot) => describeSlot(slot, isSupplied(slot))),
    exactlyOne: level.exactlyOne,
  };
}

/** Of the standard options a caller needs only `yes`, which answers a question. An option with no name is a config table. */
function isForCallers(slot: Slot): boolean {
  if (slot.settings.expose === false || (slot.kind === "option" && namesOf(slot).length === 0)) return false;

  return slot.isBound && (slot.id === "yes" || !slot.settings.standard);
}

/** `isSupplied` says that the server's environment or config file gives it, so that its default does not hold. */
function describeSlot(slot: Slot, isSupplied: boolean): Field {
  const { id, kind, takes, isList, settings } = slot;
  const isPlain = [slot.default].flat().every((each) => /^(string|number|boolean)$/.test(typeof each));

  return {
    ...Object.fromEntries(fieldSettings.map((name) => [name, settings[name]])),
    id,
    kind,
    takes,
    isList,
    isRequired: isDemanded(slot) && !isSupplied,
    default: isPlain && !isSupplied && !settings.secret && !slot.defaultFrom ? slot.default : undefined,
    value: describeValue(settings.value, settings.secret),
  };
}

export function describeValue(parser: ValueParser | undefined, isSecret?: boolean): FieldValue {
  const { type = parser ? "custom" : "string", item, expected, min, max } = factsOf(parser) ?? {};
  if (type === "listOf") return { type, item: describeValue(item, isSecret) };

  return isSecret ? { type } : { type, expected, min, max, choices: choicesOf(parser) };
}

/** Whether a value is the name of a file. */
export function namesFile({ type, item }: FieldValue): boolean {
  return item ? namesFile(item) : isPathType(type);
}
