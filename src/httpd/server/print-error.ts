import { errorText } from "../../../std/error-text.js";
import { printable, shortened } from "../../../std/printable.js";

/** The query is left out, since it may hold a secret. */
export function printRequestError(error: unknown, { method, url }: Request): void {
  printError(`${method} ${shortened(url.replace(/^\w+:\/\/[^/]*|\?.*/g, ""))}`, error);
}

/** A message may quote a request, so only a first line starts at the margin. */
export function printError(subject: string, error: unknown): void {
  console.error(`${subject}: ${errorText(error)}`.split("\n").map(printable).join("\n  "));
}
