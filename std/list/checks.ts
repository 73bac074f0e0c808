/** Refuses a position or an amount that is not a whole number. `Infinity` stands for no bound. */
export function checkCount(name: string, value: number, least = 0): void {
  if (!(Number.isInteger(value) || value === Infinity) || value < least) {
    throw new RangeError(`${name} must be an integer of at least ${least}, got ${shown(value)}`);
  }
}

export function checkArray(value: unknown): void {
  if (!Array.isArray(value)) throw new TypeError(`the list must be an array, got ${shown(value)}`);
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);

  return Object(value) === value ? `a value of type ${typeof value}` : String(value);
}

/** The items as an array, which is the list itself if it is one. */
export function asArray<T>(list: Iterable<T>): readonly T[] {
  return Array.isArray(list) ? list : [...list];
}
