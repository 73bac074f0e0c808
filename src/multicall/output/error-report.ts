import { errorText } from "../../../std/error-text.js";
import { ignoreErrors } from "../../../std/errors.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { printable } from "../../../std/printable.js";
import { isGetoptError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";
import { withLeadingArguments } from "../../getopt/slot-usage.js";

/** Prints `program: what is wrong`. A usage error without a suggestion points to the help. */
export function reportError(
  error: unknown,
  reached: Level | undefined,
  programOf: (level: Level | undefined) => string,
  run?: { masked(text: string): string },
): void {
  const isUsageError = isGetoptError(error);
  const level = (isUsageError && error.level) || reached;
  const program = printable(programOf(level));
  const text = run ? run.masked(errorText(error)) : errorText(error);

  const hasHelp = !level?.verbatim && level?.names.get("--help")?.slot.settings.builtIn;
  const typed = hasHelp && withLeadingArguments(level, program.split(" ")).join(" ");
  const pointer = isUsageError && error.suggestion === undefined && typed ? `Try '${typed} --help'.\n` : "";

  writeError(text && `${program && `${program}: `}${text}\n${pointer}`);
}

/** Writes after all the output so far. A broken port must not hide the status, so it never throws. */
export function writeError(text: string): void {
  ignoreErrors(() => currentOutputPort.get().flush());
  ignoreErrors(() => {
    if (text) currentErrorPort.get().write(text);
    currentErrorPort.get().flush();
  });
}
