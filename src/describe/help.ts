import type { OutputPort } from "../../std/ports/output/output-port.js";
import type { Level } from "../getopt/level.js";
import type { Environment } from "../getopt/sources/environment.js";
import { wantsColour } from "./colour.js";
import { type Outline, outlineOf, type Row } from "./outline.js";
import { displayWidth } from "./width.js";
import { wrapText, wrapWords } from "./wrap.js";

const indent = "  ";
const gap = "  ";
const widestTerm = 34;
/** With less room than this beside the terms, each text goes below its term. */
const narrowestText = 30;

interface Style {
  readonly width: number;
  heading(text: string): string;
  literal(text: string): string;
  faint(text: string): string;
}

export function printHelp(level: Level, program: string, port: OutputPort, env: Environment = process.env): void {
  const columns = port.terminalColumns;
  const isColoured = wantsColour(columns !== undefined, env);
  const paint = (code: string) => (text: string) => (isColoured && text ? `\x1b[${code}m${text}\x1b[0m` : text);
  const width = Math.max(20, columns ?? (Number.parseInt(env.COLUMNS ?? "", 10) || 80));

  const style = { width, heading: paint("1"), literal: paint("36"), faint: paint("2") };
  const hasHelpOption = level.names.get("--help")?.slot.settings.builtIn === true;

  const blocks = helpBlocks(outlineOf(level, program, { isColoured }), hasHelpOption, style);

  port.write(`${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`);
}

function helpBlocks(outline: Outline, hasHelpOption: boolean, style: Style): string[][] {
  const { summary, description, sections, examples, commandLead } = outline;
  const footer =
    commandLead && hasHelpOption ? `Run '${commandLead} <command> --help' for more on a command.` : undefined;

  const blocks = [
    wrapText(summary ?? "", style.width),
    usageLines(outline, style),
    wrapText(description ?? "", style.width),
    ...sections.map(({ title, rows }) => [style.heading(`${title}:`), ...sectionLines(rows, style)]),
    examples.length > 0 ? [style.heading("Examples:"), ...exampleLines(examples, style)] : [],
    wrapText(footer ?? "", style.width),
  ];

  return blocks.filter((lines) => lines.length > 0);
}

function usageLines({ call, usage }: Outline, style: Style): string[] {
  const label = "Usage: ";
  const words = [...call.split(" ").map(style.literal), ...usage];

  return wrapWords(words, style.width - label.length).map(
    (line, index) => (index === 0 ? `${style.heading("Usage:")} ` : " ".repeat(label.length)) + line,
  );
}

function sectionLines(rows: readonly Row[], style: Style): string[] {
  // Long names line up whether or not a short name stands before them.
  const hasShortNames = rows.some(({ names }) => /^-[^-]/.test(names));
  const leadOf = ({ names }: Row) => (hasShortNames && names.startsWith("--") ? "    " : "");
  const widths = rows.map((row) => displayWidth(leadOf(row) + row.names + row.value));

  const termWidth = widths.reduce((widest, width) => (width > widestTerm ? widest : Math.max(widest, width)), 0);
  const textStart = indent.length + termWidth + gap.length;
  const isStacked = termWidth === 0 || style.width - textStart < Math.min(narrowestText, style.width / 2 + 4);
  const margin = " ".repeat(isStacked ? 6 : textStart);

  return rows.flatMap((row, index) => {
    const width = widths[index] as number;
    const text = textLines(row, style.width - margin.length, style);

    if (isStacked || width > termWidth) {
      return [...termLines(row, isStacked ? "" : leadOf(row), style), ...text.map((line) => margin + line)];
    }

    const [first = "", ...others] = text;
    const term = indent + leadOf(row) + style.literal(row.names) + row.value;

    return [(term + " ".repeat(termWidth - width) + gap + first).trimEnd(), ...others.map((line) => margin + line)];
  });
}

function termLines({ names, value }: Row, lead: string, style: Style): string[] {
  const term = names.split(" ").map(style.literal).join(" ") + value;

  return wrapWords(term.split(" "), style.width - indent.length - lead.length).map((line) => indent + lead + line);
}

/** Notes follow the help on its last line if they fit there, and else start a line. */
function textLines({ help, notes }: Row, width: number, style: Style): string[] {
  const lines = wrapText(help, width);
  if (notes.length === 0) return lines;

  const note = `(${notes.join("; ")})`;
  const last = lines.at(-1);

  if (last !== undefined && displayWidth(`${last} ${note}`) <= width)
    return lines.with(-1, `${last} ${style.faint(note)}`);
  return [...lines, ...wrapText(note, width).map(style.faint)];
}

/** A command is never wrapped, so that it can be copied. */
function exampleLines(examples: Outline["examples"], style: Style): string[] {
  return examples.flatMap(({ command, help }, index) => [
    ...(help && index > 0 ? [""] : []),
    ...wrapText(help ?? "", style.width - indent.length - 2).map((line) => indent + style.faint(`# ${line}`)),
    ...command.split("\n").map((line, number) => `${indent}${number === 0 ? "$" : " "} ${line}`),
  ]);
}
