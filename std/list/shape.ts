export type Fields = Record<string, unknown>;

/** How an object is compared: by its items, fields, entries or one value that stands for it, or only to itself. */
export type Shape = "items" | "fields" | "entries" | "summary" | "identity";

export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function shapeOf(value: object): Shape {
  if (Array.isArray(value)) return "items";
  if (Object.getPrototypeOf(value) === Object.prototype || isPlainObject(value)) return "fields";
  if (ArrayBuffer.isView(value) && "length" in value) return "items";
  if (value instanceof Map || value instanceof Set) return "entries";

  const tag = Object.prototype.toString.call(value);
  if (/ (Date|RegExp|URL)]/.test(tag)) return "summary";

  // An instance that shows no fields keeps its state out of sight: to call two equal would lose one of them.
  return tag === "[object Object]" && Object.keys(value).length > 0 ? "fields" : "identity";
}

export function summaryOf(value: object): number | string {
  return value instanceof Date ? value.getTime() : String(value);
}
