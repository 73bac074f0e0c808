import { isExitError } from "./exit-error.js";
import { makeParameter, type Parameter } from "./parameter.js";
import { printable, printableLines } from "./printable.js";

/** The most causes, and the most members of an `AggregateError`, that a message shows. */
const reasonLimit = 10;

/** Whether errors are shown with their stack. `JIRD_DEBUG=1` has the same effect. */
export const dumpStackTrace: Parameter<boolean> = /* @__PURE__ */ makeParameter(false);

export function wantsStackTrace(): boolean {
  return dumpStackTrace.get() || process.env.JIRD_DEBUG === "1";
}

/** What to tell a user about an error: safe for a terminal, with no final newline, and empty if there is nothing. */
export function errorText(error: unknown): string {
  if (isExitError(error) && error.message === "") return "";

  return printableLines(wantsStackTrace() ? inspect(error) : describe(error));
}

/** The exit status that an error calls for. A closed standard pipe is an `ExitError` with status 141. */
export function errorStatus(error: unknown): number {
  return isExitError(error) ? error.status : 2;
}

/** An error, its cause, the cause of that and so on, as far as a message would show them. */
export function causesOf(error: unknown): unknown[] {
  const chain = [error];

  for (const each of chain) {
    const { cause } = Object(each) as Error;

    if (cause !== undefined && cause !== null && !chain.includes(cause) && chain.length < reasonLimit)
      chain.push(cause);
  }

  return chain;
}

/** An error's message, followed by the reasons that it does not give already. */
function describe(error: unknown, depth = 0): string {
  // A cause that is no error is data, such as a response, and may hold secrets.
  const chain = causesOf(error).filter(
    (each, index) => index === 0 || each instanceof Error || typeof each === "string",
  );

  return chain.reduce<string>((text, each) => {
    const own = [messageOf(each), membersOf(each, depth)].filter((part) => part && !text.includes(part));
    const isSaid = each instanceof Error && each.message !== "" && text.includes(each.message);

    return isSaid ? text : [text, ...own].filter(Boolean).join(": ");
  }, "");
}

function messageOf(error: unknown): string {
  if (typeof error === "string") return error;

  const { message, name, errors } = Object(error) as Partial<AggregateError>;
  if (typeof message !== "string") return inspect(error);
  if (message === "") return Array.isArray(errors) && errors.length > 0 ? "" : (name ?? inspect(error));

  return describeSystemError(error as Error) ?? message;
}

/** The errors of an `AggregateError`. */
function membersOf(error: unknown, depth: number): string {
  const { errors, message } = Object(error) as Partial<AggregateError>;
  if (!Array.isArray(errors) || depth > 2 || (message && !(error instanceof AggregateError))) return "";

  const shown = errors.slice(0, reasonLimit).map((each) => describe(each, depth + 1));
  return [...shown, ...(errors.length > reasonLimit ? [`and ${errors.length - reasonLimit} more`] : [])].join("; ");
}

function describeSystemError({ errno, code, path, dest }: NodeJS.ErrnoException & { dest?: string }) {
  if (errno === undefined || path === undefined) return undefined;

  const reasons = process.getBuiltinModule("node:util").getSystemErrorMap();
  const reason = code === "EISDIR" ? "is a directory" : reasons.get(errno)?.[1];

  return reason && printable(`${path || '""'}${dest ? ` -> ${dest}` : ""}: ${reason}`);
}

function inspect(value: unknown): string {
  return process.getBuiltinModule("node:util").inspect(value);
}
