import { ExitError } from "./exit-error.js";
import { makeParameter, type Parameter } from "./parameter.js";

/** Whether errors are shown with their stack. `JIRD_DEBUG=1` has the same effect. */
export const dumpStackTrace: Parameter<boolean> = /* @__PURE__ */ makeParameter(false);

export function wantsStackTrace(): boolean {
  return dumpStackTrace.get() || process.env.JIRD_DEBUG === "1";
}

/** What to tell a user about an error, with no final newline. It is empty when nothing should be printed. */
export function errorText(error: unknown): string {
  if (error instanceof ExitError && error.message === "") return "";

  return wantsStackTrace() ? inspect(error) : describe(error);
}

/** The exit status that an error calls for. A closed standard pipe is an `ExitError` with status 141. */
export function errorStatus(error: unknown): number {
  return error instanceof ExitError ? error.status : 2;
}

function describe(error: unknown): string {
  if (typeof error === "string") return error;

  const { message, name, errors } = Object(error) as Partial<AggregateError>;
  if (typeof message !== "string") return inspect(error);
  if (message === "") return Array.isArray(errors) ? errors.map(describe).join("; ") : (name ?? inspect(error));

  return describeSystemError(error as Error) ?? message;
}

function describeSystemError({ errno, code, path, dest }: NodeJS.ErrnoException & { dest?: string }) {
  if (errno === undefined || path === undefined) return undefined;

  const reasons = process.getBuiltinModule("node:util").getSystemErrorMap();
  const reason = code === "EISDIR" ? "is a directory" : reasons.get(errno)?.[1];

  return reason && `${path || '""'}${dest ? ` -> ${dest}` : ""}: ${reason}`;
}

function inspect(value: unknown): string {
  return process.getBuiltinModule("node:util").inspect(value);
}
