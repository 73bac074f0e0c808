// A reference in GitHub's Markdown.
import type { Level } from "../getopt/level.js";
import { oneLine, outlinesBelow, paragraphsOf } from "./manual.js";
import { type Outline, outlineOf, type Row, type Section } from "./outline.js";

/** The reference of the command at `level`, with a section for every command below it. */
export function markdownPage(level: Level, program: string): string {
  const below = outlinesBelow(level, program);
  const programs = new Set(below.map((outline) => outline.program));

  const blocks = [
    ...commandBlocks(outlineOf(level, program), "#", programs),
    ...below.flatMap((outline) => commandBlocks(outline, "##", programs)),
  ];

  return `${blocks.join("\n\n")}\n`;
}

function commandBlocks(outline: Outline, heading: string, programs: ReadonlySet<string>): string[] {
  const { program, call, summary, usage, description, sections, examples } = outline;

  /** A command's row links to its section. */
  function term({ names, value }: Row): string {
    const target = `${program} ${names.split(", ")[0]}`;

    return programs.has(target) ? `[${code(names)}](#${anchor(target)})` : code(names + value);
  }

  const exampleLines = examples.flatMap(({ command, help }, index) => [
    ...(help ? [...(index > 0 ? [""] : []), `# ${oneLine(help)}`] : []),
    command,
  ]);

  return [
    `${heading} ${escaped(oneLine(program))}`,
    ...prose(summary),
    fenced("text", [[call, ...usage].join(" ")]),
    ...prose(description),
    ...sections.map((section) => table(section, term)),
    ...(examples.length > 0 ? [fenced("sh", exampleLines)] : []),
  ];
}

function table({ title, rows }: Section, term: (row: Row) => string): string {
  const lines = rows.map((row) => {
    const text = row.notes.length > 0 ? `${row.help} (${row.notes.join("; ")})` : row.help;

    return `| ${term(row)} | ${escaped(oneLine(text))} |`;
  });

  return [`| ${escaped(oneLine(title))} | Description |`, "| --- | --- |", ...lines].join("\n");
}

function prose(text: string | undefined): string[] {
  return paragraphsOf(text).map(({ isLiteral, lines }) =>
    isLiteral ? fenced("text", lines) : lines.map((line) => proseLine(oneLine(line))).join("\\\n"),
  );
}

/** Some characters are markup only where a line starts: those of headings, lists and rules. */
function proseLine(line: string): string {
  return escaped(line).replace(/^(\d+(?=[.)])|(?=[-+=:#]))/, "$1\\");
}

/** An underscore within a word, as in a variable's name, is no markup. */
function escaped(text: string): string {
  return text.replace(/[\\`*[\]<>|~$]|&(?=\w+;|#)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");
}

/** For a table's cell, where even code must escape its bars. */
function code(text: string): string {
  const marks = backticksAround(text, 1);
  const padding = marks.length > 1 ? " " : "";

  return marks + padding + oneLine(text).replaceAll("|", "\\|") + padding + marks;
}

function fenced(language: string, lines: readonly string[]): string {
  const body = lines.join("\n").replace(/[^\P{Cc}\t\n]/gu, "");
  const fence = backticksAround(body, 3);

  return `${fence}${language}\n${body}\n${fence}`;
}

function backticksAround(text: string, least: number): string {
  return "`".repeat(Math.max(least, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1)));
}

/** As GitHub derives it from a heading. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}
