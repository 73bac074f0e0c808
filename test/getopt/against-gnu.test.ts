import fc from "fast-check";
import { flag, option, restArguments, splitShellWords } from "jird";
import { expect, test } from "vitest";
import { hasGnuGetopt, systemGetopt } from "../support/system-getopt.js";
import { refusal, values } from "./parsing.js";

const pick = (...items) => fc.constantFrom(...items);
const names = ["-a", "-b", "-c", "-1", "--a", "--all", "--also", "--bar", "--bar-none", "--color"];
const text = pick("", "x", "-", "=", "a b", "'q'", '"', "007", "true", "a\nb", "@x", "\\");

/** Each option as its name and its colons in getopt's notation. */
const declared = fc.uniqueArray(fc.tuple(pick(...names), pick("", "", ":", ":", "::")), {
  selector: ([name]) => name,
  minLength: 5,
});

function wordsFor(options) {
  const name = fc.oneof(
    { arbitrary: pick(...options.map(([name]) => name)), weight: 8 },
    pick("--al", "--b", "--co", "-z"),
  );
  const suffix = fc.oneof(
    pick("a", "b", "ab", "1"),
    text.map((value) => `=${value}`),
  );
  const word = fc.oneof(
    { arbitrary: name, weight: 5 },
    { arbitrary: fc.tuple(name, suffix).map((parts) => parts.join("")), weight: 2 },
    { arbitrary: text, weight: 3 },
    pick("--", "-1", "-11", "-5"),
  );

  return fc.array(word, { maxLength: 7 });
}

const cases = declared.chain((options) =>
  fc.record({ options: pick(options), words: wordsFor(options), permute: fc.boolean() }),
);

/** jird's one departure: a negative number is a positional unless a digit is declared. */
function followsGnu({ options, words }) {
  return options.some(([name]) => name === "-1") || !words.some((word) => /^-\d+$/.test(word));
}

function toCall({ options, words, permute }) {
  const entries = (isLong) =>
    options.filter(([name]) => name.startsWith("--") === isLong).map((parts) => parts.join("").replace(/^-+/, ""));

  return { words: ["-o", (permute ? "" : "+") + entries(false).join(""), "-l", entries(true).join(), "--", ...words] };
}

function toSpec(options) {
  const settings = { ":": { multiple: true }, "::": { multiple: true, implicit: "" } };

  return [
    options.map(([name, colons]) =>
      colons ? option(name, name, settings[colons]) : flag(name, name, { count: true }),
    ),
    restArguments("rest"),
  ];
}

function valuesIn(output, options) {
  const words = splitShellWords(output);
  const found = Object.fromEntries(options.map(([name, colons]) => [name, colons ? [] : 0]));

  for (let name = words.shift(); name !== "--"; name = words.shift()) {
    if (Array.isArray(found[name])) found[name].push(words.shift());
    else found[name]++;
  }

  return { ...found, rest: words };
}

function codeOf(errors) {
  const codes = { ambiguous: "ambiguous-option", requires: "missing-value", allow: "unexpected-value" };

  return codes[/ambiguous|requires|allow/.exec(errors.split("\ngetopt: ")[0])?.[0]] ?? "unknown-option";
}

test.runIf(hasGnuGetopt)("getoptParse finds the values or the first fault that GNU getopt does", () => {
  const samples = fc.sample(cases, { seed: 7, numRuns: 3000, unbiased: true }).filter(followsGnu);
  const outcomes = new Map();

  for (const [index, { status, stdout, stderr }] of systemGetopt(samples.map(toCall)).entries()) {
    const { options, words, permute } = samples[index];
    const call = [toSpec(options), words, { permute, abbreviations: true }];
    const outcome = status === 0 ? "values" : codeOf(stderr);
    const label = JSON.stringify(samples[index]);

    if (status === 0) expect(values(...call), label).toEqual(valuesIn(stdout, options));
    else expect(refusal(...call).split(":")[0], label).toBe(outcome);

    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  }

  expect(outcomes.size).toBe(5);
  expect(outcomes.get("values")).toBeGreaterThan(1000);
});
