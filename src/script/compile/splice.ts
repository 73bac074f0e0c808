// Puts a parser in the place of a script's `eval` line, or of an earlier parser. Every other byte stays.
import { mistake } from "../declaration/mistake.js";
import { closing, opening, usualLine } from "./markers.js";

/** `jird` may be a path, or follow `npx`. The words after `--` must be the script's own, as they are for the parser. */
const evalLine =
  /^\s*eval\s+"\$\(\s*(?:[^\s;&|]+\s+)*?[^\s;&|]+\s+parse-args\s+"\$(?:0|\{0\}|\{BASH_SOURCE\[0\]\}|ZSH_ARGZERO|\{ZSH_ARGZERO(?::?-\$0)?\})"\s+--\s+"\$(?:@|\{@\})"\s*(?:\|\|\s*echo\s+(["']?)exit \d+\1\s*)?\)"(?:\s+#.*)?\s*$/s;

export function splice(file: string, source: Buffer, parser: string): Buffer {
  // Latin-1 gives a character for each byte, whatever the script's own encoding.
  const lines = source.toString("latin1").split("\n");
  const [first, last] = findPlace(file, lines);

  const block = [`${opening}: made from the #: lines. Change those, and compile again.`, parser, closing].join("\n");

  lines.splice(first, last - first + 1, Buffer.from(block).toString("latin1"));
  return Buffer.from(lines.join("\n"), "latin1");
}

/** The indexes of the first and last lines to replace. */
function findPlace(file: string, lines: readonly string[]): [number, number] {
  const places: [number, number][] = [];
  const refuse = (index: number, problem: string) => mistake({ file, line: index + 1 }, problem);

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    const start = index;

    if (line.trimStart().startsWith(opening)) {
      index = lines.findIndex((other, later) => later > start && other.trim() === closing);
      if (index < 0) throw refuse(start, `this parser has lost its last line; put back "${closing}" where it ends`);

      places.push([start, index]);
    } else if (evalLine.test(line)) {
      places.push([start, start]);
    } else if (/^[^#]*(\$\(|`)[^#]*\sparse-args\s/.test(line)) {
      throw refuse(start, `only a line of its own can be compiled; write ${usualLine}`);
    }
  }

  const [place, second] = places;

  if (!place) throw new Error(`${file} has no line for the parser to replace; add ${usualLine}`);
  if (second) throw refuse(second[0], `the arguments are already parsed at line ${place[0] + 1}; keep one of the two`);
  return place;
}
