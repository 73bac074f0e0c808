import { errorText } from "../../../std/error-text.js";
import { ignoreErrors } from "../../../std/errors.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { printable } from "../../../std/printable.js";
import { isGetoptError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";

/** Prints `program: what is wrong`. A usage error without a suggestion points to the help. */
export function reportError(
  error: unknown,
  reached: Level | undefined,
  programOf: (level: Level | undefined) => string,
): void {
  const isUsageError = isGetoptError(error);
  const level = (isUsageError && error.level) || reached;
  const program = printable(programOf(level));
  const text = errorText(error);

  const hasHelp = !level?.verbatim && level?.names.get("--help")?.slot.settings.builtIn;
  const pointer = isUsageError && error.suggestion === undefined && hasHelp ? `Try '${program} --help'.\n` : "";

  // A broken port must not hide the status.
  ignoreErrors(() => currentOutputPort.get().flush());
  ignoreErrors(() => {
    if (text) currentErrorPort.get().write(`${program && `${program}: `}${text}\n${pointer}`);
    currentErrorPort.get().flush();
  });
}
