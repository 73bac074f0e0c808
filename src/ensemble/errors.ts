import { inspect } from "node:util";

/** Why a request failed. After `outcome-unknown` it may have run, after `failed` it ran, and after the others it did not. */
export type EnsembleErrorCode =
  | "failed"
  | "outcome-unknown"
  | "unreachable"
  | "no-server"
  | "no-actor"
  | "no-method"
  | "ambiguous-id"
  | "taken-id"
  | "mailbox-full"
  | "bad-message"
  | "wrong-cookie"
  | "wrong-version"
  | "denied";

/** A failure in an ensemble. Where an actor threw, the code is `failed`, and the name and message are its error's. */
export class EnsembleError extends Error {
  override name = "EnsembleError";

  readonly code: EnsembleErrorCode;

  constructor(code: EnsembleErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  const message: unknown = (error as Error | undefined)?.message ?? error;

  return typeof message === "string" ? message : inspect(message);
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
