import { appendFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { printable } from "../../../std/printable.js";
import { makePrivateFolder, statePath } from "../trust/state.js";

const levels = ["debug", "info", "warn", "error"] as const;

/** The least that a server logs. */
export type LogLevel = (typeof levels)[number];

export type Log = (level: LogLevel, text: string) => void;

/** The file is opened for each line, so it may be rotated. `-` is the server's file among the ensemble's. */
export function makeLog(id: string, least: LogLevel, file: string | undefined): Log {
  if (!levels.includes(least)) throw new RangeError(`log must be one of ${levels.join(", ")}, got ${least}`);

  const path = file === "-" ? statePath("logs", `${id}.log`) : file && resolve(file);
  const write = (line: string) => (path ? appendFileSync(path, line, { mode: 0o600 }) : process.stderr.write(line));

  if (path && file === "-") makePrivateFolder(dirname(path));
  if (path) write("");

  return (level, text) => {
    if (levels.indexOf(level) < levels.indexOf(least)) return;

    ignoreErrors(() => write(`${new Date().toISOString()} ${level} ${id}: ${printable(text)}\n`));
  };
}
