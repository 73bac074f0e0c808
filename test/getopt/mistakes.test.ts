// What an author gets wrong where no type checker looks.
import {
  argument,
  choice,
  createMulticall,
  flag,
  getopt,
  getoptParse,
  inputFile,
  integer,
  option,
  outputFile,
  path,
} from "jird";
import { expect, test } from "vitest";
import { failed, runnerFor } from "../support/tools.js";

const parseWith = (value) => getoptParse(getopt([option("n", { value })]), ["--n=3"]);

test.each([
  [() => getopt([option("n", { defualt: 1 })]), '"n" has no setting "defualt"; did you mean default?'],
  [() => getopt([argument("n", { choices: ["a"] })]), '"n" has no setting "choices"; write value: choice([…])'],
  [() => getopt([flag("n", { constructor: 1 })]), /"n" has no setting "constructor"$/],
  [() => getopt([flag("-v", "--verbose")]), '"-v" is no id: the id comes before the names'],
  [() => getopt([flag("v", { help: "" }, "-v")]), '"v" has settings that do not come last'],
  [() => integer({ minimum: 1 }), 'integer() has no setting "minimum"; did you mean min?'],
  [() => path({ exists: true }), 'path() has no setting "exists"; did you mean mustExist?'],
  [() => outputFile({ apend: true }), 'outputFile() has no setting "apend"; did you mean append?'],
  [() => inputFile({ encodng: "latin1" }), 'inputFile() has no setting "encodng"; did you mean encoding?'],
  [() => choice("a", "b"), "choice() takes an array"],
  [() => parseWith(integer), "its value type lacks its parentheses"],
  [() => parseWith(path), "its value type lacks its parentheses"],
  [() => parseWith(async () => Promise.reject(new Error("late"))), "its value function is asynchronous"],
  [() => createMulticall().defineMain({ options: [] }, () => {}), 'no setting "options"; did you mean getopt?'],
  [() => createMulticall().defineMain("name", {}, () => {}), "defineMain takes settings, then a function"],
])("%s is refused", (mistake, message) => {
  expect(mistake).toThrow(message);
});

test("an entry point with an unknown setting does not run", async () => {
  const tool = createMulticall({ name: "mytool" });
  tool.defineEntryPoint("clean", { getopts: [] }, () => "ran");

  expect(await runnerFor(tool)("clean")).toEqual(
    failed('mytool clean: the entry point has no setting "getopts"; did you mean getopt?\n'),
  );
});

test("a user's --no-x is not answered with --x", () => {
  expect(() => getoptParse(getopt([flag("upper")]), ["--no-upper"])).toThrow(/--no-upper; --upper has no such form$/);
});
