import { isPlainObject } from "./shape.js";

type Absent = false | null | undefined;

/** The list that `make` returns if the condition is truthy, and otherwise an empty one. */
export function whenList<T>(condition: unknown, make: () => T[]): T[] {
  return condition ? make() : [];
}

/** What `fn` makes of the value if that is an array with items, and otherwise an empty list. */
export function whenListOrEmpty<T, Result>(
  list: readonly T[] | Absent,
  fn: (list: readonly T[]) => Result,
): Result | [] {
  return Array.isArray(list) && list.length > 0 ? fn(list) : [];
}

/** The value if it is an array, and otherwise an empty list. */
export function listify<Value>(
  value: Value,
): Value extends readonly unknown[] ? Value : unknown extends Value ? unknown[] : never[];
export function listify(value: unknown): unknown {
  return Array.isArray(value) ? value : [];
}

/** `[keyword, value]`, or an empty list if the value is `false`, `null` or `undefined`. */
export function keywordWhen<Keyword, Value>(keyword: Keyword, value: Value | Absent): [Keyword, Value] | [];
/** `[keyword, make()]`, or an empty list if the condition is `false`, `null` or `undefined`. */
export function keywordWhen<Keyword, Value>(
  keyword: Keyword,
  condition: unknown,
  make: () => Value,
): [Keyword, Value] | [];
export function keywordWhen(keyword: unknown, condition: unknown, make?: () => unknown): unknown[] {
  if (condition === false || condition === null || condition === undefined) return [];

  return [keyword, make ? make() : condition];
}

/** Separates a call's arguments into the positional ones and the keywords, which are those of its plain objects. */
export function separateKeywordArguments(args: Iterable<unknown>): [unknown[], Record<string, unknown>] {
  const all = [...args];
  const keywords = all.filter(isPlainObject).flatMap((object) => Object.entries(object));

  return [all.filter((argument) => !isPlainObject(argument)), Object.fromEntries(keywords)];
}
