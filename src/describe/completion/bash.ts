// bash neither removes quotes from what it passes nor adds any to what it inserts, and it replaces only the part of
// a word after the last `=`, `:` or open quote. So each reply is that part as it was typed, and then the rest, escaped.
import { lexShellWords, type ShellWord } from "../../shell/split.js";
import { listOffers } from "./bash-listing.js";
import type { Completion } from "./offers.js";
import { listPaths } from "./paths.js";
import type { ShellRequest } from "./reply.js";
import { isPartial, offerLine, printable, type ReplyLine } from "./reply.js";

/** Values of COMP_TYPE. bash 3 has neither that variable nor `compopt`. */
const actions = { unknown: "", list: "63", cycle: "37", insertAll: "42" };

const redirection = /^(?:\d*|&)[<>]+[&|]?/;

interface Cursor {
  /** The word so far, without its quotes. */
  readonly prefix: string;
  /** The text that bash will replace, as it was typed. */
  readonly replaced: string;
  /** The quote that is still open, if any. */
  readonly quote: string;
  readonly action: string;
}

export function readBashRequest([line = "", word = "", action = "", columns = ""]: readonly string[]): ShellRequest {
  const found = lexShellWords(line);
  const current = found.at(-1)?.end === line.length ? (found.pop() as ShellWord) : { text: "", start: line.length };
  const { words, awaitsTarget } = argumentsOf(line, found);

  const operator = redirection.exec(line.slice(current.start))?.[0];
  const cursor = { ...replacedPart(line, word, current), prefix: current.text, action };
  const replyWith = (completion: Completion) => reply(completion, cursor, Number(columns) || 80);

  if (!awaitsTarget && !operator) return { words: [...words, current.text], reply: replyWith };
  return { words: [], reply: () => replyWith({ lead: operator ?? "", offers: [], paths: "file" }) };
}

/** Leaves out redirections, and keeps `$(a b)` one word. */
function argumentsOf(line: string, found: readonly ShellWord[]): { words: string[]; awaitsTarget: boolean } {
  const words: string[] = [];
  let awaitsTarget = false;
  let depth = 0;

  for (const { text, start, end } of found) {
    const bare = line.slice(start, end).replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs, "_");
    const operator = /^[<>]\(/.test(bare) ? undefined : redirection.exec(bare)?.[0];

    if (depth === 0 && !awaitsTarget && !operator) words.push(text);
    awaitsTarget = depth === 0 && operator === bare;
    depth = Math.max(0, depth + bare.split("(").length - bare.split(")").length);
  }

  return { words, awaitsTarget };
}

function replacedPart(line: string, word: string, { start, open }: Omit<ShellWord, "end">) {
  // After `sudo`, bash-completion passes its own idea of the word, which keeps an open quote or a last `=`.
  const isSeparator = /^[=:]+$/.test(word) && line.length - word.length > start;
  const typed = line.slice(start);

  // In mid-line, scripts of the first release pass on what it takes for the word, which is the line's last.
  const part = isSeparator ? "" : line.endsWith(word) ? word : typed.slice(typed.search(/(?:\\.|[^=:])*$/s));

  if (!open) return { replaced: part, quote: "" };
  if (open.quote === "\\") return { replaced: part.slice(0, -1), quote: "" };
  return { replaced: line.slice(open.offset + open.quote.length), quote: open.quote };
}

function reply(completion: Completion, cursor: Cursor, columns: number): ReplyLine[] {
  const { prefix, replaced, quote, action } = cursor;
  const { lead, paths: kind } = completion;

  // readline's own way with paths follows the user's settings, but only if its word is the whole path.
  const readlineWord = () => lexShellWords(quote + replaced)[0]?.text ?? "";
  if (kind && action !== actions.unknown && lead + readlineWord() === prefix) return [[kind]];

  const { offers } = kind ? printable(listPaths(completion, prefix)) : completion;
  const rests = offers.map(({ value }) => (lead + value).slice(prefix.length));
  const [only] = offers;

  if (only && offers.length === 1) {
    const text = replacement(cursor, rests[0] as string, quote.slice(-1));
    const needsOwnSpace = action === actions.unknown && !quote && !isPartial(only);

    return [offerLine(only, needsOwnSpace ? `${text} ` : text)];
  }

  if (only && action === actions.list) return listOffers(offers, columns).map((text) => ["part", text]);

  const texts = rests.map((rest) => replacement(cursor, rest));
  const shared = replacement(cursor, sharedStart(rests));

  // readline inserts what the texts share, which for `a\ b` and `a\(` would be half an escape.
  const insertsShared = action !== actions.cycle && action !== actions.insertAll;
  if (only && insertsShared && sharedStart(texts) !== shared) texts.push(shared);

  return texts.map((text) => ["part", text]);
}

function replacement({ replaced, quote }: Cursor, rest: string, closingQuote = ""): string {
  const text = replaced + escaped(rest, quote) + closingQuote;

  // readline takes a first quote for the one that is already open.
  return quote && text.startsWith(quote.slice(-1)) ? quote.slice(-1) + text : text;
}

function escaped(text: string, quote: string): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === "$'") return text.replace(/['\\]/g, "\\$&");

  // Within double quotes, no escape stops history expansion and then disappears.
  if (quote === '"') return text.replace(/["$\\`]/g, "\\$&").replaceAll("!", '"\\!"');

  return text.replace(/[ !"#$&'()*;<>?[\\\]^`{|}~]/g, "\\$&");
}

function sharedStart(texts: readonly string[]): string {
  let shared = texts[0] ?? "";

  for (const text of texts) while (!text.startsWith(shared)) shared = shared.replace(/.$/su, "");
  return shared;
}
