// A manual page in man(7), which groff and mandoc both read.
import type { Level } from "../getopt/level.js";
import { oneLine, outlinesBelow, paragraphsOf } from "./manual.js";
import { type Outline, outlineOf, type Row } from "./outline.js";

export interface ManSettings {
  /** For the footer: `mytool 1.0.0`. */
  readonly source: string;
  readonly date: Date;
}

/** What roff would take for markup, or print as a typographer's look-alike that cannot be pasted into a shell. */
const escapes: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

const longestSourceLine = 76;

/** This many characters fit a line even if each takes two columns, and this many if each takes one. */
const shortWord = 16;
const longWord = 56;

/** The page of the command at `level`, with a subsection for every command below it. */
export function manPage(level: Level, program: string, { source, date }: ManSettings): string {
  const outline = outlineOf(level, program);
  const name = oneLine(program).replaceAll(" ", "-");
  const below = outlinesBelow(level, program).flatMap(subsection);

  const lines = [
    `.TH ${argument(name.toUpperCase())} 1 ${date.toISOString().slice(0, 10)} ${argument(source)} "User Commands"`,
    // A hyphen at the end of a line would look like part of an option's name.
    ".nh",
    ".ad l",
    ...section("Name", filled(`${name} - ${oneLine(outline.summary ?? "") || `manual page for ${program}`}`)),
    ...section("Synopsis", synopsis(outline)),
    ...section("Description", prose(outline.description)),
    ...outline.sections.flatMap(({ title, rows }) => section(title, rows.flatMap(entry))),
    ...section("Examples", examples(outline)),
    ...section("Command reference", below),
  ];

  return `${lines.filter((line, index) => line !== ".PP" || !/^\.S[HS] /.test(lines[index - 1] ?? "")).join("\n")}\n`;
}

function section(title: string, body: readonly string[]): string[] {
  return body.length === 0 ? [] : [`.SH ${argument(title.toUpperCase())}`, ...body];
}

function subsection(outline: Outline): string[] {
  const titled = (title: string, body: readonly string[]) =>
    body.length === 0 ? [] : [".PP", `\\fI${escaped(oneLine(title))}:\\fR`, ...body];

  return [
    `.SS ${argument(outline.program)}`,
    ...synopsis(outline),
    ...prose(outline.summary),
    ...prose(outline.description),
    ...outline.sections.flatMap(({ title, rows }) => titled(title, rows.flatMap(entry))),
    ...titled("Examples", examples(outline)),
  ];
}

function synopsis({ call, usage }: Outline): string[] {
  return [bold(call), ...filled(usage.join(" "))];
}

function entry({ names, value, help, notes }: Row): string[] {
  const term = bold(names) + (value ? `\\fI${escaped(value.replace(/\s+/g, " "))}\\fR` : "");

  return [".TP", term, ...filled(help), ...(notes.length > 0 ? filled(`(${notes.join("; ")})`) : [])];
}

function prose(text: string | undefined): string[] {
  return paragraphsOf(text).flatMap(({ isLiteral, lines }) => [
    ".PP",
    ...(isLiteral ? literal(lines) : lines.flatMap((line, index) => [...(index > 0 ? [".br"] : []), ...filled(line)])),
  ]);
}

function examples(outline: Outline): string[] {
  return outline.examples.flatMap(({ command, help }) => [
    ...prose(help),
    ".PP",
    ...literal(`$ ${command.trim().replace(/\r?\n/g, "\n  ")}`.split("\n")),
  ]);
}

function literal(lines: readonly string[]): string[] {
  return [".RS 4", ".nf", ...lines.map((line) => textLine(escaped(line.trimEnd()))), ".fi", ".RE"];
}

/** Text for the formatter to fill, in source lines that are short enough for its linter. */
function filled(text: string): string[] {
  const lines: string[] = [];

  for (const word of oneLine(text).match(/\S+/g)?.map(breakable) ?? []) {
    const last = lines.at(-1);

    if (last !== undefined && last.length + word.length < longestSourceLine) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }

  // roff puts two spaces after a line that ends like a sentence.
  return lines.map((line) => textLine(line).replace(/[.!?][)\]]*$/, "$&\\&"));
}

/** Escapes a word, and marks where a long one may break, since roff breaks only at spaces by itself. */
function breakable(word: string): string {
  if (word.length <= shortWord) return escaped(word);

  // Chinese and Japanese break between characters, but not after an opening mark or before a closing one.
  const pieces = word.split(
    /(?<=[\u3001-\u30ff\u3400-\u9fff\uff01-\uff60\u{20000}-\u{3ffff}])(?<![「『（【《])(?![\p{M}\p{Pe}\p{Po}ー])/u,
  );
  const shortened = (piece: string) => (piece.length > longWord ? piece.split(/(?<=[/,])(?!\/)/) : [piece]);
  const cut = (piece: string) => (piece.length > longWord ? (piece.match(/.{1,10}\p{M}*/gu) as string[]) : [piece]);

  return pieces.flatMap(shortened).flatMap(cut).map(escaped).join("\\:");
}

/** A line that starts with a dot would be a request, and an empty one is frowned on. */
function textLine(line: string): string {
  return /^(\.|$)/.test(line) ? `\\&${line}` : line;
}

function bold(text: string): string {
  return `\\fB${escaped(oneLine(text))}\\fR`;
}

function argument(text: string): string {
  return `"${escaped(oneLine(text)) || "\\&"}"`;
}

/** The page is plain ASCII, so that it does not depend on the formatter's guess at its encoding. */
function escaped(text: string): string {
  return text.replace(/[\\'"`^~-]|[^ -~]/gu, (character) => {
    if (/[\p{Cc}\p{Cs}]/u.test(character)) return " ";

    const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    return escapes[character] ?? `\\[u${code}]`;
  });
}
