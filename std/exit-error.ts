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
