const deepest = 200;

/** Names the first part of a value that JSON would lose or change, as "a Map". An `undefined` property is only left out. */
export function unfitForJson(value: unknown, depth = 0): string | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${value}`;
  if (value === undefined) return "undefined in an array";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (depth > deepest) return `a cycle, or over ${deepest} levels of nesting`;

  const isArray = Array.isArray(value);
  const tag = isArray ? "Object" : Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== "Object") return `an instance of ${tag}`;

  for (const part of isArray ? value : Object.values(value)) {
    const unfit = part === undefined && !isArray ? undefined : unfitForJson(part, depth + 1);
    if (unfit) return unfit;
  }

  return undefined;
}
