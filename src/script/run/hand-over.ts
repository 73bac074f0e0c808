// The shell code that sets a script's variables and positionals, and calls its function.

import { printable } from "../../../std/printable.js";
import type { Binding } from "../../getopt/binding.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { labelOf, type Slot } from "../../getopt/slot.js";
import { factsOf } from "../../getopt/values/value-type.js";
import { quotedWord } from "../../shell/quote.js";
import { type Script, variableOf, writtenSettings } from "../declaration/script.js";
import { printableFunction, stopCode } from "../error-code.js";
import {
  arrayAssignment,
  blankAssignments,
  defaultCallCode,
  functionTest,
  holdsList,
  pathTest,
  quoteFunction,
  undefinedFunctionMessage,
} from "../shell-code.js";
import { type Call, programOf } from "./call.js";
import { referencesFor } from "./references.js";

/** A value, and the shell word that gives it. That is a reference, such as `"${3}"`, if Node has lost some bytes. */
interface Item {
  readonly text: string;
  readonly word: string;
}

export function handOver(call: Call, line: CommandLine, binding: Binding): string {
  const { script } = call;
  const { level } = line;
  const program = programOf(call, level);

  const slots = level.slots.filter((slot) => slot.isBound);
  const items = new Map(slots.map((slot) => [slot, itemsOf(call, line, binding, slot)]));
  const assignments = blankAssignments(script);
  const code: string[] = [];

  for (const [slot, own] of items) {
    assignments.set(variableOf(script, slot.id), assignment(script, slot, own));
    code.push(...pathChecks(script, program, slot, binding.sources[slot.index]?.label ?? labelOf(slot), own));
  }

  if (level.path) assignments.set("", `${variableOf(script, "command")}=${quotedWord(level.path)}`);

  const fail = (problem: string) =>
    `{ printf '%s\\n' ${quotedWord(printable(`${program}: ${problem}`))} >&2; ${stopCode(2)}; }`;
  const computed = slots.filter(
    (slot) => writtenSettings(slot)["default-call"] && line.given[slot.index] === undefined,
  );

  // The functions see the other variables, and the positionals see what the functions gave.
  for (const slot of computed) items.set(slot, [{ text: "", word: `"$${variableOf(script, slot.id)}"` }]);

  code.push(
    ...assignments.values(),
    ...computed.flatMap((slot) => [...defaultCallCode(script, slot, fail), "unset _jird_text"]),
  );
  code.push(["set --", ...positionalWords(line, items)].join(" "));

  const saved = savedVariables(slots, binding, items);
  if (saved.length > 0) {
    code.unshift(saved.map((name) => `_jird_${name}=$${name}`).join(" "));
    code.push(`unset ${saved.map((name) => `_jird_${name}`).join(" ")}`);
  }

  const name = script.calls.get(level);
  if (name) code.push(`${functionTest(name)} || ${fail(undefinedFunctionMessage(name))}`, `${name} "$@"`);

  return code.join("\n");
}

function isLossy(text: string): boolean {
  return text.includes("\uFFFD");
}

function itemsOf(call: Call, line: CommandLine, binding: Binding, slot: Slot): Item[] {
  const texts = [binding.values[slot.id] ?? []].flat(2).map(String);
  if (slot.takes === "nothing") return texts.map((text) => ({ text, word: text }));

  const found = texts.some(isLossy) ? referencesFor(call, line, binding, slot) : [];

  return texts.map((text, index) => ({ text, word: (isLossy(text) && found[index]) || quotedWord(text) }));
}

/** The variables that references lead to. They are copied first, since an assignment may overwrite one. */
function savedVariables(slots: readonly Slot[], { sources }: Binding, items: Map<Slot, Item[]>): string[] {
  return slots
    .filter((slot) => sources[slot.index]?.rank === 1 && items.get(slot)?.some(({ text }) => isLossy(text)))
    .map((slot) => slot.variable as string);
}

function assignment(script: Script, slot: Slot, items: readonly Item[]): string {
  const variable = variableOf(script, slot.id);
  const words = items.map(({ word }) => word).join(" ");

  if (!holdsList(slot)) return `${variable}=${words || "''"}`;
  if (script.lists !== "words") return arrayAssignment(script, variable, words);

  // Each reference is quoted by the shell. The text between them is quoted here.
  const code = [`${variable}=`];
  let known = "";

  for (const [index, { text, word }] of items.entries()) {
    if (index > 0) known += " ";

    if (word.startsWith('"')) {
      code.push(`_jird_quote ${word}; ${variable}=\${${variable}}${quotedWord(known)}$_jird_quoted`);
      known = "";
    } else {
      known += quotedWord(text);
    }
  }

  if (code.length === 1) return `${variable}=${quotedWord(known)}`;

  const cleanUp = "unset _jird_quoted _jird_unquoted; unset -f _jird_quote";
  return [quoteFunction, ...code, `${variable}=\${${variable}}${quotedWord(known)}`, cleanUp].join("\n");
}

/** An omitted argument keeps its place only if another follows it. */
function positionalWords({ level }: CommandLine, items: Map<Slot, Item[]>): string[] {
  const single = level.positionals.map((slot) => items.get(slot)?.[0]?.word);
  const words = single.concat(
    ...[level.rest, level.trailing].map((slot) => (slot && items.get(slot)?.map(({ word }) => word)) ?? []),
  );

  return words.slice(0, words.findLastIndex((word) => word !== undefined) + 1).map((word) => word ?? "''");
}

function pathChecks(script: Script, program: string, slot: Slot, label: string, items: readonly Item[]): string[] {
  const test = pathTest(slot, '"$_jird_path"');
  if (!test || items.length === 0) return [];

  const problem = quotedWord(`${program}: ${label} must be ${factsOf(slot.settings.value)?.expected}`);
  const message = script.hasSecret ? problem : `${problem}", got \\"$_jird_path\\""`;
  const report = `${printableFunction}; _jird_printable ${message}; printf '%s\\n' "$_jird_text"`;

  return [
    `for _jird_path in ${items.map(({ word }) => word).join(" ")}; do`,
    `  ${test} || { (${report} ${quotedWord(printable(`Try '${program} --help'.`))}) >&2; ${stopCode(2)}; }`,
    "done",
    "unset _jird_path",
  ];
}
