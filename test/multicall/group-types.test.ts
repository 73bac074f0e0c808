// Compiles an author's code against the source. Each `same` holds only if the two types are one.
import { join } from "node:path";
import { expect, test } from "vitest";
import { typeErrors } from "../docs/type-errors.js";
import { project } from "../support/scratch.js";

const code = `
  import { argument, defineEntryPoint, defineGroup, flag, formatOptions, integer, lazy, option } from "jird";
  import { ask, progress, select } from "jird/ui";

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function same<Expected>(): <Actual>(actual: Actual, ...error: Same<Actual, Expected> extends true ? [] : [never]) => void;
  declare function timed<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result;

  const db = defineGroup("db", {
    getopt: [option("url", { required: true }), formatOptions()],
    context: async ({ url }) => ({ size: url.length }),
    around(call, next, context) {
      same<{ url: string }>()(call.values);
      same<{ size: number }>()(context);
    },
  });
  const deep = db.defineGroup("a", { getopt: [flag("all")] }).defineGroup("b", { getopt: [option("n", { value: integer() })] });
  type Options = { url: string; all: boolean; n?: number | undefined };

  same<{ size: number }>()(deep.context.get());
  same<string>()(deep.defineGroup("c", { context: ({ url }) => url }).context.get());
  deep.defineEntryPoint("plain", { getopt: [argument("x")] }, (x, options) => same<Options>()(options));
  deep.defineEntryPoint("words", {}, (words, options) => same<string[]>()(words));
  deep.defineEntryPoint("wrapped", { getopt: [argument("x")] }, timed(timed((x, options) => same<Options>()(options))));
  deep.defineEntryPoint("around", { getopt: [argument("x")], around: ({ values }) => same<string>()(values.x) }, () => {});
  same<string>()(defineEntryPoint("top", { getopt: [argument("x")] }, timed((x) => x))("x"));
  deep.defineEntryPoint("lazy", { getopt: [] }, lazy(async () => ({ default: (options: Options) => {} })));

  // @ts-expect-error
  deep.defineEntryPoint("lazy", { getopt: [] }, lazy(async () => ({ default: (options: { url: number }) => {} })));
  // @ts-expect-error
  db.defineEntryPoint("outer", { getopt: [] }, ({ all }) => {});
  // @ts-expect-error
  db.defineEntryPoint("standard", { getopt: [] }, ({ json }) => {});
  // @ts-expect-error
  same<number>()("");

  same<number>()(await ask("?", { value: integer() }));
  same<"a" | "b">()(await select("?", ["a", "b"], { default: "a" }));
  same<1 | 2>()(await select("?", [{ value: 1, label: "one" }, { value: 2 }]));
  for (const item of progress([1])) same<number>()(item);`;

test("types pass through groups of any depth, wrappers and questions", () => {
  expect(typeErrors([join(project({ "tool.ts": code }), "tool.ts")])).toEqual([]);
});
