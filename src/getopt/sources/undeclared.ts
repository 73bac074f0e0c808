import type yargsParser from "yargs-parser";
import { nestedTooDeeply } from "../../../std/json-syntax.js";
import { onUse } from "../../../std/on-use.js";
import type { UndeclaredOptions, UndeclaredValues } from "../spec.js";

const library = /* @__PURE__ */ onUse<{ default: typeof yargsParser }>("#yargs-parser", () => require("#yargs-parser"));

// As a literal, it would slow every start: V8 reads a Unicode property while it parses the file.
const letter = "\\p{L}";

/** The most parts in a dotted name. */
const depthLimit = 500;

const configuration = {
  "camel-case-expansion": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
};

type Branch = Record<string, unknown>;

/** Gathers long options that nothing declares into an object: `--a.b=1` gives `{ a: { b: "1" } }`. */
export function undeclaredOptions<const Id extends string>(
  id: Id,
  settings?: { readonly help?: string },
): UndeclaredOptions<Id> {
  const read = (words: string[]) => readUndeclaredOptions(words).options;

  return Object.freeze({ kind: "undeclared-options", id, ...settings, read });
}

/**
 * Reads words for which there is no spec. yargs-parser strips quotes, trips over names such as `constructor` and `_`,
 * and copies a repeated option's list for each value. So it sees a numbered stand-in for each name and each text.
 */
function readUndeclaredOptions(words: readonly string[]): { options: UndeclaredValues; positionals: string[] } {
  const clusterWithNumber = new RegExp(`^(-)(${letter}+)(-?\\d+(?:\\.\\d+)?)$`, "u");
  const originals: string[] = [];

  const hide = (text: string) => `t${originals.push(text) - 1}`;
  const reveal = (standIn: unknown) => originals[Number(String(standIn).slice(1))] as string;

  function hideWord(word: string): string[] {
    // A number ends a cluster as its last letter's value, as in `-n5`.
    const [, dashes, name = "", value] = clusterWithNumber.exec(word) ?? /^(--?)([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (!dashes || word === "--" || word.startsWith("--=") || /^-\.?\d/.test(word)) return [hide(word)];

    const negation = dashes === "--" && /^no-./.test(name) && value === undefined ? "no-" : "";
    const keys = dashes === "-" ? Array.from(name, hide) : [hide(name.slice(negation.length))];

    return keys.map((key, index) => {
      const assignment = value !== undefined && index === keys.length - 1 ? `=${hide(value)}` : "";
      return `--${negation}${key}${assignment}`;
    });
  }

  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const { _: positionals, ...found } = library().default(words.slice(0, end).flatMap(hideWord), { configuration });
  const options: Branch = {};

  for (const [key, value] of Object.entries(found)) {
    addOption(options, reveal(key), typeof value === "string" ? reveal(value) : value);
  }

  return { options: options as UndeclaredValues, positionals: positionals.map(reveal).concat(words.slice(end + 1)) };
}

function addOption(options: Branch, name: string, value: unknown): void {
  const steps = name === "." ? [name] : name.split(".");
  if (steps.length > depthLimit) throw new RangeError(`an option's name is ${nestedTooDeeply(depthLimit)}`);

  const last = steps.pop() as string;
  addValue(steps.reduce(branchAt, options), last, value);
}

/** The object under a key. Where the key has a value of another kind, a new one joins that. */
function branchAt(parent: Branch, key: string): Branch {
  const known = Object.hasOwn(parent, key) ? parent[key] : undefined;
  if (typeof known === "object" && !Array.isArray(known)) return known as Branch;

  const branch = {};
  addValue(parent, key, branch);
  return branch;
}

function addValue(branch: Branch, key: string, value: unknown): void {
  // An assignment to `__proto__` would set the prototype.
  if (!Object.hasOwn(branch, key)) {
    Object.defineProperty(branch, key, { value, enumerable: true, writable: true, configurable: true });
  } else if (Array.isArray(branch[key])) {
    branch[key].push(value);
  } else {
    branch[key] = [branch[key], value];
  }
}

/** A command line as one object, with its positionals under `_`. */
export function commandLineJson(words: readonly string[]): string {
  const { options, positionals } = readUndeclaredOptions(words);
  if (Object.hasOwn(options, "_")) throw new Error('an option called "_" would hide the positionals');

  return JSON.stringify({ _: positionals, ...options });
}
