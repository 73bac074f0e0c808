import { errorStatus, errorText, wantsStackTrace } from "./error-text.js";
import { type Eventually, withOutcome, withRecovery } from "./outcome.js";
import { makeParameter, type Parameter } from "./parameter.js";
import type { OutputPort } from "./ports/output/output-port.js";
import { currentErrorPort } from "./ports/standard/current.js";

export { dumpStackTrace } from "./error-text.js";
export { ExitError } from "./exit-error.js";

/** Whether `callWithExitOnError` and `callWithGetopt` exit on an error, or else pass it on. True at first. */
export const exitOnError: Parameter<boolean> = /* @__PURE__ */ makeParameter(true);

/** Prints an error to the current error port, and exits with status 2 or that of an `ExitError`. */
export function exitWithError(error: unknown): never {
  printError(error, currentErrorPort.get());

  return process.exit(errorStatus(error));
}

/** Calls `fn`. If it throws or rejects, calls `exitWithError`, unless `exitOnError` is false. */
export function callWithExitOnError<Result>(fn: () => Result): Result {
  return withRecovery(fn, (error) => {
    if (exitOnError.get()) exitWithError(error);
    throw error;
  });
}

/** Calls `fn`. If it throws or rejects while `dumpStackTrace` is set, prints the stack. The error is passed on. */
export function withExceptionStackTrace<Result>(fn: () => Result, port?: OutputPort): Result {
  return withRecovery(fn, (error) => {
    if (wantsStackTrace()) printError(error, port ?? currentErrorPort.get());
    throw error;
  });
}

/** The result of `fn`, or `undefined` if it throws or rejects. */
export function ignoreErrors<Result>(fn: () => Result): Eventually<Result, Awaited<Result> | undefined> {
  return withOutcome<Result, Awaited<Result> | undefined>(
    fn,
    (value) => value,
    () => undefined,
  );
}

function printError(error: unknown, port: OutputPort): void {
  const text = errorText(error);

  // A broken error port must not hide the error that is being reported.
  ignoreErrors(() => {
    if (text) port.write(`${text}\n`);
    port.flush();
  });
}
