// A parser turns 1.10 into 1.1 and rounds a long integer. To learn how they were written, a config file is parsed
// a second time with its numbers and dates in quotes.

/** The most levels in one value of a config file. It is far below what would overflow the stack. */
export const valueDepthLimit = 500;

/** Room for the tables that a value stands in. */
const depthLimit = 600;

/** A number or a date in a config file. */
export class Literal {
  readonly value: number | bigint | Date;
  readonly text: string;

  constructor(value: number | bigint | Date, text: string) {
    this.value = value;
    this.text = text;
  }
}

/** Gives the data with a `Literal` for each number and date. `twin` is the same data, with those as text. */
export function withLiterals(data: unknown, twin: unknown, depth = 0): unknown {
  if (typeof data === "number" || typeof data === "bigint" || data instanceof Date) {
    const text = typeof twin === "string" ? twin.replaceAll("_", "") : undefined;

    return new Literal(data, text ?? (data instanceof Date ? data.toISOString() : String(data)));
  }

  if (typeof data !== "object" || data === null || depth > depthLimit) return data;

  const inner = (key: string | number, item: unknown) => withLiterals(item, Object(twin)[key], depth + 1);
  if (Array.isArray(data)) return data.map((item, index) => inner(index, item));

  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, inner(key, item)]));
}

/** Puts a token in quotes if it starts as a number or a date does. */
export function quoteLiteral(token: string): string {
  return /^[-+]?\.?\d/.test(token) ? `"${token}"` : token;
}
