// Random specs, and words to type at them.
import * as fc from "fast-check";
import * as jird from "jird";
import { UnfinishedLine } from "../../../src/describe/completion/probes.js";

const letters = ["a", "b", "c", "5", "é"];
const longNames = ["all", "also", "both", "no-go", "constructor", "__proto__"];
const commandNames = ["up", "upper", "down", "toString", "@at"];
const choices = ["red", "a b", "-1", "-a", "--all", "--", "-", "@f", "x=y", "c,d", "up"];

const rarely = fc.nat(4).map((number) => number === 0);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });

const values = fc.oneof(
  fc.constantFrom(undefined, jird.integer(), jird.keyValue()),
  fc.subarray(choices, { minLength: 1 }).map(jird.choice),
  fc.subarray(choices, { minLength: 1 }).map((words) => jird.listOf(jird.choice(words))),
);

const namedSpecifiers = fc
  .record({
    id: fc.constantFrom(...longNames),
    letter: maybe(fc.constantFrom(...letters, "NUM")),
    isFlag: fc.boolean(),
    value: values,
    repeats: rarely,
    variant: rarely,
    shared: fc.record({ hidden: rarely, required: rarely, inherited: rarely.map((isRare) => !isRare) }),
  })
  .map(({ id, letter, isFlag, value, repeats, variant, shared }) => {
    const names = [`--${id}`, ...(letter ? [`-${letter}`] : [])];

    return isFlag
      ? jird.flag(id, ...names, { ...shared, count: repeats, negatable: variant })
      : jird.option(id, ...names, { ...shared, value, multiple: repeats, implicit: variant ? 0 : undefined });
  });

const positionals = fc
  .tuple(maybe(values), maybe(values), maybe(values), rarely)
  .map(([first, second, rest, passthrough]) => [
    first ? [jird.argument("first", { value: first })] : [],
    second ? [jird.optionalArgument("second", { value: second })] : [],
    rest || passthrough ? [jird.restArguments("rest", { value: rest, passthrough })] : [],
  ]);

function withRules([named, rule]) {
  const [first, second, ...others] = named;
  if (!second || rule === "none") return named;
  if (rule === "exactly-one") return [named, jird.exactlyOne(first.id, second.id)];

  return [{ ...first, [rule]: [second.id] }, second, others];
}

const options = fc
  .tuple(
    fc.uniqueArray(namedSpecifiers, { maxLength: 3, selector: ({ id }) => id }),
    fc.constantFrom("none", "conflicts", "requires", "exactly-one"),
  )
  .map(withRules);

function specs(depth) {
  if (depth === 0)
    return fc.tuple(
      options,
      positionals,
      rarely.map((is) => (is ? jird.undeclaredOptions("extra") : [])),
    );

  const settings = fc.record({
    getopt: specs(depth - 1),
    hidden: rarely,
    dashless: rarely,
    permute: maybe(fc.boolean()),
  });
  const commands = fc
    .uniqueArray(fc.tuple(fc.constantFrom(...commandNames), settings), { maxLength: 2, selector: ([id]) => id })
    .map((pairs) => pairs.map(([id, each]) => jird.command(id, { ...each, aliases: [`${id}2`] })));

  return fc.oneof(specs(0), fc.tuple(options, commands));
}

/** A parser, unless its spec or any command's is bad. */
function soundParser([spec, settings]) {
  const visit = (parser, path, inner) => {
    for (const { id, getopt } of jird.toGetoptSpec(inner).filter((each) => each.kind === "command")) {
      new UnfinishedLine(parser.root, ["--", ...path, id]);
      visit(parser, [...path, id], getopt);
    }
  };

  try {
    const parser = jird.getopt(spec, settings);

    visit(parser, [], spec);
    return parser;
  } catch (error) {
    if (!/^bad spec/.test(error.message)) throw error;
  }
}

export const parsers = fc
  .tuple(specs(2), fc.record({ abbreviations: rarely, dashless: rarely, responseFiles: rarely }))
  .map(soundParser)
  .filter(Boolean);

const pieces = fc.constantFrom("-", "--", "=", ",", "no-", "\\", ...letters, ...longNames, ...choices);

export const words = fc.oneof(
  fc.constantFrom(...commandNames, ...choices),
  fc.constantFrom(...longNames).map((name) => `--${name}`),
  fc.constantFrom(...letters).map((letter) => `-${letter}`),
  fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join("")),
  fc.string({ unit: "binary", maxLength: 3 }),
);

export const prefixes = fc.oneof(
  fc.constantFrom("", "", "-", "--"),
  fc.constantFrom(...longNames).map((name) => `--${name}=`),
  fc.constantFrom(...letters).chain((letter) => fc.constantFrom(`-${letter}r`, `-a${letter}`)),
  words,
);
