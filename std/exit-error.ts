/** An error that ends a tool with a chosen status. An empty message prints nothing. */
export class ExitError extends Error {
  override name = "ExitError";

  /** The exit status, from 0 to 255. */
  readonly status: number;

  constructor(message: string, status = 2, options?: ErrorOptions) {
    super(message, options);

    // The system keeps only eight bits, so 256 would read as success.
    if (!Number.isInteger(status) || status < 0 || status > 255) {
      throw new RangeError(`an exit status must be an integer from 0 to 255, got ${status} for "${message}"`);
    }

    this.status = status;
  }
}

/** Also true of one from another copy of jird, such as a plugin's. */
export function isExitError(error: unknown): error is ExitError {
  return error instanceof ExitError || (isOfClass(error, "ExitError") && Number.isInteger((error as ExitError).status));
}

/** Like `instanceof`, by the name of the class, for the errors that copies of jird must recognise in each other. */
export function isOfClass(error: unknown, name: string): boolean {
  for (let each = error; each instanceof Error; each = Object.getPrototypeOf(each)) {
    if (each.name === name || each.constructor.name === name) return true;
  }

  return false;
}
