/** What `asString` accepts. Booleans, `null` and `undefined` add nothing, so `isLoud && "!"` is a part. */
export type StringPart = string | number | bigint | symbol | boolean | null | undefined | readonly StringPart[];

/** Joins strings, numbers, symbols' descriptions and nested arrays of them, with nothing between. */
export function asString(...parts: StringPart[]): string {
  return partText(parts);
}

function partText(part: StringPart): string {
  if (typeof part === "string") return part;
  if (typeof part === "number" || typeof part === "bigint") return String(part);
  if (typeof part === "symbol") return part.description ?? "";
  if (typeof part === "boolean" || part === null || part === undefined) return "";
  if (Array.isArray(part)) return part.map(partText).join("");

  throw new TypeError(`expected a string, a number, a symbol or an array of them, got a value of type ${typeof part}`);
}
