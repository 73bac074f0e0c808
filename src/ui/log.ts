import { errorText } from "../../std/error-text.js";
import { currentErrorPort } from "../../std/ports/standard/current.js";
import { printableLines } from "../../std/printable.js";
import { wantsColour } from "../describe/colour.js";
import { currentRun } from "../multicall/life/current-run.js";

/** Writes a line to the current error port. The parts are joined by spaces, and an error gives its message. */
export const log: {
  /** Shown only under `--verbose`. */
  debug(...parts: unknown[]): void;
  /** Shown unless `--quiet` is given. */
  info(...parts: unknown[]): void;
  /** Always shown, after `warning: `. */
  warn(...parts: unknown[]): void;
  /** Always shown, after `error: `. The run goes on, and its status stays as it is. */
  error(...parts: unknown[]): void;
} = {
  debug(...parts) {
    if (currentRun().flags.verbose?.()) write(parts);
  },

  info(...parts) {
    if (!currentRun().flags.quiet?.()) write(parts);
  },

  warn: (...parts) => write(parts, "warning:", 33),
  error: (...parts) => write(parts, "error:", 31),
};

function write(parts: readonly unknown[], label?: string, colour?: number): void {
  const port = currentErrorPort.get();
  const text = printableLines(currentRun().masked(parts.map(textOf).join(" ")));
  if (!label) return port.write(`${text}\n`);

  const isColoured = wantsColour(port.terminalColumns !== undefined, process.env);
  port.write(`${isColoured ? `\x1b[${colour}m${label}\x1b[39m` : label} ${text}\n`);
}

function textOf(part: unknown): string {
  if (typeof part === "string") return part;
  if (part instanceof Error) return errorText(part);

  // In an object, a secret's line breaks and backslashes are spelled out.
  const spellings = Array.from(currentRun().secrets, (secret) => inspected(secret).slice(1, -1));

  return currentRun().masked(inspected(part), spellings);
}

function inspected(value: unknown): string {
  const settings = { compact: true, breakLength: Number.POSITIVE_INFINITY, maxStringLength: null };

  return process.getBuiltinModule("node:util").inspect(value, settings);
}
