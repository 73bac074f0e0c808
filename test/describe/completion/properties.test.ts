import * as fc from "fast-check";
import * as jird from "jird";
import { expect, test } from "vitest";
import { complete } from "../../../src/describe/completion/engine.js";
import { UnfinishedLine } from "../../../src/describe/completion/probes.js";
import { answerCompletion } from "../../../src/describe/completion/request.js";
import { parsers, prefixes, words } from "./arbitraries.js";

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
