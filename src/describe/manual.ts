// What a man page and a Markdown reference both say: a command, and then every command below it.
import type { Level } from "../getopt/level.js";
import { childLevel } from "../getopt/make-level.js";
import { type Outline, outlineOf, visibleCommands } from "./outline.js";

export interface Paragraph {
  /** Indented lines, whose spacing is to be kept. They come without the indent that they share. */
  readonly isLiteral: boolean;
  readonly lines: readonly string[];
}

/** The outlines of the visible commands below a level, each before its own subcommands. */
export function outlinesBelow(level: Level, program: string): Outline[] {
  return visibleCommands(level).flatMap((command) => {
    const child = childLevel(level, command);
    const words = `${program} ${command.id}`;

    return [outlineOf(child, words, { ownOptionsOnly: true }), ...outlinesBelow(child, words)];
  });
}

/** Divides a text as help does: at blank lines, and where indented lines start or end. */
export function paragraphsOf(text = ""): Paragraph[] {
  const plain = text.replace(/\r\n?|[\u2028\u2029]/g, "\n").replace(/[^\P{Cc}\t\n]/gu, "");
  const runs = plain.match(/(?:^\S.*\n?)+|(?:^[^\S\n]+\S.*\n?)+/gm) ?? [];

  return runs.map((run) => {
    const lines = run.trimEnd().split("\n");
    const indent = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), run.length);

    return { isLiteral: indent > 0, lines: lines.map((line) => line.slice(indent).trimEnd()) };
  });
}

/** A text as one line, for a heading or a table's cell. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
