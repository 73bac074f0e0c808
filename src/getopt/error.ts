import { isOfClass } from "../../std/exit-error.js";
import type { Level } from "./level.js";

/** The kinds of usage error. These strings are stable. */
export type GetoptErrorCode =
  | "unknown-option"
  | "ambiguous-option"
  | "missing-value"
  | "unexpected-value"
  | "unknown-command"
  | "missing-command"
  | "unexpected-argument"
  | "missing-argument"
  | "missing-option"
  | "invalid-value"
  | "too-few-values"
  | "too-many-values"
  | "conflict"
  | "missing-requirement"
  | "config-file"
  | "response-file"
  | "usage";

/** A usage error: the command line, a variable or a config file is wrong. A function may throw one too. */
export class GetoptError extends Error {
  override readonly name = "GetoptError";
  readonly code: GetoptErrorCode;
  /** What the user may have meant. The message already ends with it. */
  readonly suggestion: string | undefined;
  /** @internal The command whose help would explain it. */
  declare level: Level | undefined;

  constructor(code: GetoptErrorCode, message: string, suggestion?: string) {
    super(suggestion === undefined ? message : `${message}; did you mean ${suggestion}?`);
    this.code = code;
    this.suggestion = suggestion;

    // Not enumerable, so that logging an error does not dump the spec with its secret defaults.
    Object.defineProperty(this, "level", { writable: true });
  }
}

/** A function's own objection to how it was called. It is reported like the parser's, with the pointer to `--help`. */
export class UsageError extends GetoptError {
  constructor(message: string) {
    super("usage", message);
    Object.assign(this, { name: "UsageError" });
  }
}

/** Whether a value is a usage error. */
export function isGetoptError(value: unknown): value is GetoptError {
  return value instanceof GetoptError || isOfClass(value, "GetoptError");
}

export function usageError(level: Level, code: GetoptErrorCode, message: string, suggestion?: string): GetoptError {
  const error = new GetoptError(code, message, suggestion);

  error.level = level;
  return error;
}
