import { expect, test } from "vitest";
import { runGetopt } from "../../src/script/getopt/run.js";
import { ExitError } from "../../std/errors.js";
import { currentErrorPort, currentOutputPort, getOutputBytes, openOutputBytes } from "../../std/ports/index.js";
import { hasGnuGetopt, systemGetopt } from "../support/system-getopt.js";
import { getoptCases, isComparable } from "./getopt-cases.js";

function ours({ words, env }) {
  const ports = [openOutputBytes(), openOutputBytes()];
  let status = 0;

  try {
    currentOutputPort.run(ports[0], () =>
      currentErrorPort.run(ports[1], () => runGetopt(words, env, { version: "1" })),
    );
  } catch (error) {
    if (!(error instanceof ExitError)) throw error;
    status = error.status;
  }

  const [stdout, stderr] = ports.map((port) => Buffer.from(getOutputBytes(port)).toString("latin1"));
  return { status, stdout, stderr };
}

test.runIf(hasGnuGetopt)("prints what the system's getopt does, with its status, on 3,000 random calls", () => {
  const cases = getoptCases(7, 3000);
  const expected = systemGetopt(cases);

  for (const [index, call] of cases.entries()) {
    if (isComparable(expected[index])) expect(ours(call), JSON.stringify(call)).toEqual(expected[index]);
  }

  // The cases must reach every outcome.
  const errors = expected.map(({ stderr }) => stderr).join("");
  const phrases = ["invalid option", "unrecognized", "ambiguous", "' requires", "argument --", "doesn't allow", "'-W "];

  for (const phrase of phrases) expect(errors).toContain(phrase);
  expect(new Set(expected.map(({ status }) => status))).toEqual(new Set([0, 1, 2, 4]));
});
