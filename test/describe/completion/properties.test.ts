import * as fc from "fast-check";
import * as jird from "jird";
import { expect, test } from "vitest";
import { complete } from "../../../src/describe/completion/engine.js";
import { UnfinishedLine } from "../../../src/describe/completion/probes.js";
import { answerCompletion } from "../../../src/describe/completion/request.js";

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

const parsers = fc
  .tuple(specs(2), fc.record({ abbreviations: rarely, dashless: rarely, responseFiles: rarely }))
  .map(soundParser)
  .filter(Boolean);

const pieces = fc.constantFrom("-", "--", "=", ",", "no-", "\\", ...letters, ...longNames, ...choices);

const words = fc.oneof(
  fc.constantFrom(...commandNames, ...choices),
  fc.constantFrom(...longNames).map((name) => `--${name}`),
  fc.constantFrom(...letters).map((letter) => `-${letter}`),
  fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join("")),
  fc.string({ unit: "binary", maxLength: 3 }),
);

const prefixes = fc.oneof(
  fc.constantFrom("", "", "-", "--"),
  fc.constantFrom(...longNames).map((name) => `--${name}=`),
  fc.constantFrom(...letters).chain((letter) => fc.constantFrom(`-${letter}r`, `-a${letter}`)),
  words,
);

function parseError(parser, args) {
  try {
    jird.getoptParse(parser, args, { env: {} });
  } catch (error) {
    if (!jird.isGetoptError(error)) throw error;
    return error;
  }
}

/** What is wrong with a line, other than that it needs more words. */
function faultOf(parser, args) {
  const { level, given, scanner } = new UnfinishedLine(parser.root, args);
  const error = parseError(parser, args);
  if (error && !error.code.startsWith("missing-")) return error;

  // Parsing stops at the first thing that is missing, which could hide other faults.
  const withValue = scanner.pending && faultOf(parser, [...args, "1"]);
  if (["conflict", "unknown-option"].includes(withValue?.code)) return withValue;

  try {
    for (const { convert, index } of level.slots) {
      for (const text of [given[index]].flat()) if (typeof text === "string") convert?.(text);
    }
  } catch (badValue) {
    return badValue;
  }
}

test("any words at any spec give a result or a usage error, and an answer for every shell", async () => {
  const property = fc.asyncProperty(
    parsers,
    fc.array(words, { maxLength: 6 }),
    prefixes,
    async (parser, args, last) => {
      parseError(parser, [...args, last]);

      const requests = [
        ["zsh", "tool", ...args, last],
        ["fish", "tool", ...args, last],
        ["bash", ["tool", ...args, last].join(" "), last, "9", "80"],
      ];

      // An error inside would leave the reply empty.
      for (const request of requests) {
        expect(await answerCompletion(parser.root, ["--jird-complete=1", "--", ...request])).toMatch(
          /^\n(jird:[^\n]*\n)*$/,
        );
      }
    },
  );

  await fc.assert(property, { seed: 5, numRuns: 1500 });
});

test("the parser accepts every candidate that is offered", async () => {
  const steps = fc.array(fc.tuple(prefixes, fc.nat()), { minLength: 1, maxLength: 10 });
  let checked = 0;

  // Each line grows by an offer where there is one, and else by any word that keeps it sound.
  const property = fc.asyncProperty(parsers, steps, async (parser, presses) => {
    const typed: string[] = [];

    for (const [prefix, pick] of presses) {
      const { lead, offers } = await complete({ line: new UnfinishedLine(parser.root, typed), prefix });
      const candidates = offers.map(({ value }) => lead + value);

      // What was typed within the word may be wrong already: an option in conflict, or a list's earlier item.
      const leadFault = lead && faultOf(parser, [...typed, lead.endsWith(",") ? lead.slice(0, -1) : `${lead}1`]);
      const isDoomed = lead.endsWith(",") ? leadFault || /(^|=|^-\w+),$/.test(lead) : leadFault?.code === "conflict";

      for (const candidate of isDoomed ? [] : candidates) {
        expect(candidate.startsWith(prefix)).toBe(true);
        expect(faultOf(parser, [...typed, candidate])?.message, JSON.stringify([...typed, candidate])).toBeUndefined();
        checked++;
      }

      const next = candidates[pick % candidates.length] ?? prefix;
      if (!faultOf(parser, [...typed, next])) typed.push(next);
    }
  });

  await fc.assert(property, { seed: 9, numRuns: 2500 });
  expect(checked).toBeGreaterThan(5000);
});
