// Paths in a config file or an answer, which no shell has seen.
import { expandHome } from "../../../std/typed-path.js";
import { joinList, listOf } from "../values/text.js";
import { factsOf, isPathType, type ValueParser } from "../values/value-type.js";
import type { Environment } from "./environment.js";

/** If `parser` takes paths, expands their `~`, and starts the relative ones from `folder`. */
export function withPathsResolved(
  value: unknown,
  parser: ValueParser | undefined,
  env: Environment,
  folder?: string,
): unknown {
  const { isAbsolute, join } = process.getBuiltinModule("node:path");
  const { type = "", item } = factsOf(parser) ?? {};

  if (!isPathType(factsOf(item)?.type ?? type)) return value;
  if (Array.isArray(value)) return value.map((each) => withPathsResolved(each, item ?? parser, env, folder));
  if (typeof value !== "string") return value;
  if (item) return joinList(withPathsResolved(listOf()(value), parser, env, folder) as string[]);

  const path = expandHome(value, env);
  return folder === undefined || isAbsolute(path) || /^-?$/.test(path) ? path : join(folder, path);
}
