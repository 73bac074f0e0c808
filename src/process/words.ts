// From a template to a program's words. Only quotes and backslashes mean anything in its literal text.
import { checkShellWord } from "../shell/escape.js";

/** What a slot of `run` takes: one word, or an array of words. */
export type RunValue = string | number | bigint | URL | readonly RunValue[];

/** A word of the template: literal text, and the indexes of the slots in it. */
interface Pattern {
  readonly parts: (string | number)[];
  hasQuotes: boolean;
}

const hints: Record<string, string> = {
  "|": "write run`a`.pipe(run`b`), or catch the failure",
  ">": "write what .text() gives to a file, or rebind currentOutputPort",
  "<": "write run.with({ input })`…`",
  "&": "await one command after the other, or several with Promise.all",
  ";": "await one command after the other",
};

const parsed = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Pattern[]>();

export function commandWords(template: TemplateStringsArray, values: readonly RunValue[]): string[] {
  if (!template?.raw) throw new TypeError("run is a template tag: write run`…`, without parentheses");

  const patterns = parsed.get(template) ?? patternsOf(template.raw);
  parsed.set(template, patterns);

  const words = patterns.flatMap((pattern) => fill(pattern, values));
  if (!words[0]) throw new TypeError("run needs a program's name");

  words.forEach(checkShellWord);
  return words;
}

function patternsOf(pieces: readonly string[]): Pattern[] {
  const patterns: Pattern[] = [];
  let current: Pattern | undefined;
  let quote = "";

  function add(part: string | number): void {
    if (!current) patterns.push((current = { parts: [], hasQuotes: false }));

    current.parts.push(part);
    current.hasQuotes ||= quote !== "";
  }

  for (const [slot, piece] of pieces.entries()) {
    for (const [token] of piece.matchAll(/\\.|[|>&]+|./gs)) {
      if (token === quote) quote = "";
      else if (token[0] === "\\") escapedText(token, quote).forEach(add);
      else if (quote) add(token);
      else if (/\s/.test(token)) current = undefined;
      else if (/["']/.test(token)) {
        quote = token;
        add("");
      } else add(refuseOperator(token));
    }

    if (slot < pieces.length - 1) add(slot);
  }

  if (quote) throw new SyntaxError(`run: the ${quote} quote is never closed`);
  return patterns;
}

/** A backslash stays where it escapes nothing, so that `printf %s\n` means what it says. */
function escapedText(token: string, quote: string): string[] {
  const escapable = { "": /[\s"'`$\\|<>&;]/, '"': /["`$\\]/, "'": /`/ }[quote] as RegExp;
  if (token === "\\\n" && quote === "") return [];

  return [escapable.test(token.slice(1)) ? token.slice(1) : token];
}

function refuseOperator(token: string): string {
  const hint = hints[token[0] as string];
  if (!hint) return token;

  throw new SyntaxError(`run starts no shell, so it has no ${token}; ${hint}. To pass it as text, put it in quotes`);
}

function fill({ parts, hasQuotes }: Pattern, values: readonly RunValue[]): string[] {
  const [first] = parts;
  if (parts.length === 1 && typeof first === "number") return wordsOf(values[first], first);

  const texts = parts.map((part) => {
    if (typeof part === "string") return part;
    if (!Array.isArray(values[part])) return wordsOf(values[part], part)[0];

    throw new TypeError(
      `run: slot ${part + 1} is an array, so it needs ${hasQuotes ? "no quotes, and " : ""}a space on each side`,
    );
  });

  return [texts.join("")];
}

function wordsOf(value: unknown, slot: number): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => wordsOf(item, slot));
  if (["string", "number", "bigint"].includes(typeof value) || value instanceof URL) return [String(value)];

  const kind = typeof (value as PromiseLike<unknown>)?.then === "function" ? "a promise; await it" : typeof value;
  throw new TypeError(
    `run: slot ${slot + 1} must be a string, a number or an array of them, got ${value === null ? value : kind}`,
  );
}
