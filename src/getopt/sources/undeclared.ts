import type yargsParser from "yargs-parser";
import { onUse } from "../../../std/on-use.js";
import type { UndeclaredValues } from "../spec.js";

const library = /* @__PURE__ */ onUse<{ default: typeof yargsParser }>("#yargs-parser", () => require("#yargs-parser"));

// As a literal, it would slow every start: V8 reads a Unicode property while it parses the file.
const letter = "\\p{L}";

const configuration = {
  "camel-case-expansion": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
};

/**
 * Reads words for which there is no spec. yargs-parser strips quotes, counts on a repeated `1`, and trips over names
 * such as `constructor` and `_`. So it sees only numbered stand-ins for names and text, which are swapped back after.
 */
export function readUndeclaredOptions(words: readonly string[]): { options: UndeclaredValues; positionals: string[] } {
  const clusterWithNumber = new RegExp(`^(-)(${letter}+)(-?\\d+(?:\\.\\d+)?)$`, "u");
  const standIns = new Map<string, string>();
  const originals = new Map<string, string>();

  function hide(text: string): string {
    const standIn = standIns.get(text) ?? `t${standIns.size}`;

    standIns.set(text, standIn);
    originals.set(standIn, text);
    return standIn;
  }

  function hideWord(word: string): string[] {
    // A number ends a cluster as its last letter's value, as in `-n5`.
    const [, dashes, name = "", value] = clusterWithNumber.exec(word) ?? /^(--?)([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (!dashes || word === "--" || word.startsWith("--=") || /^-\.?\d/.test(word)) return [hide(word)];

    const isNegation = dashes === "--" && /^no-./.test(name) && value === undefined;
    const steps = name.slice(isNegation ? "no-".length : 0).split(".");
    const keys = dashes === "-" ? Array.from(name, hide) : [steps.map(hide).join(".")];

    return keys.map((key, index) => {
      const assignment = value !== undefined && index === keys.length - 1 ? `=${hide(value)}` : "";
      return `--${isNegation ? "no-" : ""}${key}${assignment}`;
    });
  }

  function reveal(value: unknown): unknown {
    if (typeof value === "string") return originals.get(value);
    if (Array.isArray(value)) return value.map(reveal);
    if (typeof value !== "object" || value === null) return value;

    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [originals.get(key), reveal(inner)]));
  }

  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const { _: positionals, ...options } = library().default(words.slice(0, end).flatMap(hideWord), { configuration });

  return {
    options: reveal(options) as UndeclaredValues,
    positionals: (reveal(positionals) as string[]).concat(words.slice(end + 1)),
  };
}

/** A command line as one object, with its positionals under `_`. */
export function commandLineJson(words: readonly string[]): string {
  const { options, positionals } = readUndeclaredOptions(words);
  if (Object.hasOwn(options, "_")) throw new Error('an option called "_" would hide the positionals');

  return JSON.stringify({ _: positionals, ...options });
}
