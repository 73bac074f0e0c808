import { quoted } from "../../std/printable.js";
import { UsageError } from "../getopt/error.js";
import type { NoParser, Parsed } from "../getopt/inference.js";
import { alternatives } from "../getopt/messages.js";
import { BadValue, toConverter, type ValueParser } from "../getopt/values/value-type.js";
import { currentRun } from "../multicall/life/current-run.js";
import { pose } from "../multicall/questions/pose.js";
import type { Question } from "../multicall/questions/question.js";
import { askWithMenus } from "./menus.js";

interface QuestionSettings {
  /** The option or variable that gives the answer instead, for the error where nobody can be asked: `"--name"`. */
  readonly option?: string;
}

interface TextSettings<Parser> extends QuestionSettings {
  /** Checks the text and turns it into a value, as for an option. A refused answer is asked for again. */
  readonly value?: Parser;
}

/** One of the things that `select` offers: a word, or any value with a label. */
export type Choice = string | { readonly value: unknown; readonly label?: string; readonly help?: string };

type Chosen<Offered> = Offered extends { readonly value: infer Value } ? Value : Offered;

/** Asks for a yes or a no. Enter alone gives `default`, or else no. `--yes` agrees without asking. */
export async function confirm(
  text: string,
  settings: QuestionSettings & { readonly default?: boolean } = {},
): Promise<boolean> {
  const { yes } = currentRun().flags;
  if (yes?.()) return true;

  const objection = (typed: string) => (/^(y|yes|n|no)$/i.test(typed) ? undefined : "answer yes or no");
  const question = { kind: "confirm", text, default: settings.default ? "yes" : "no", objection } as const;

  return /^y/i.test(await answerTo(question, settings));
}

/** Asks for a line of text. Enter alone, or `--yes`, gives `default`. */
export async function ask<Parser extends ValueParser = NoParser>(
  text: string,
  settings: TextSettings<Parser> & { readonly default?: string } = {},
): Promise<Parsed<Parser>> {
  return askForValue({ kind: "text", text, default: settings.default }, settings);
}

/** Asks for text without showing it. From then on, `log` and errors show `***` in its place. */
export async function password<Parser extends ValueParser = NoParser>(
  text: string,
  settings: TextSettings<Parser> = {},
): Promise<Parsed<Parser>> {
  return askForValue({ kind: "password", text }, settings);
}

/** Asks for one of the choices, and gives its value. `--yes` takes `default`. */
export async function select<const Offered extends Choice>(
  text: string,
  choices: readonly Offered[],
  settings: QuestionSettings & { readonly default?: Chosen<Offered> | undefined } = {},
): Promise<Chosen<Offered>> {
  const all = choices.map((choice: Choice) => (typeof choice === "string" ? { value: choice } : choice));
  const named = all.map(({ value, label = String(value), help }) => ({ name: label, help, value }));
  const names = named.map(({ name }) => name);
  const fallback = named.find(({ value }) => value === settings.default)?.name;

  if (names.length === 0) throw new TypeError(`${quoted(text)} has no choices`);
  if (new Set(names).size < names.length) throw new TypeError(`the choices of ${quoted(text)} need labels that differ`);
  if (settings.default !== undefined && fallback === undefined) {
    throw new TypeError(`the default of ${quoted(text)} is none of its choices`);
  }

  const find = (typed: string) =>
    named.find(({ name }) => name === typed) ?? named.find(({ value }) => String(value) === typed);
  const objection = (typed: string) => (find(typed) ? undefined : `answer ${alternatives(names)}`);
  const answer = await answerTo({ kind: "select", text, choices: named, default: fallback, objection }, settings);

  return find(answer)?.value as Chosen<Offered>;
}

async function askForValue<Parser extends ValueParser>(
  question: Omit<Question, "objection">,
  settings: TextSettings<Parser>,
): Promise<Parsed<Parser>> {
  const convert = settings.value ? toConverter(settings.value) : String;

  function objection(typed: string): string | undefined {
    if (typed === "" && question.default === undefined) return "an answer is needed";

    try {
      return void convert(typed);
    } catch (error) {
      // An author's message may quote the text, and a list of choices holds it.
      if (question.kind !== "password") return error instanceof Error ? error.message : String(error);

      return error instanceof BadValue && error.choices.length === 0
        ? `must be ${error.expected}`
        : "that is not valid";
    }
  }

  return convert(await answerTo({ ...question, objection }, settings)) as Parsed<Parser>;
}

async function answerTo(question: Question, { option }: QuestionSettings): Promise<string> {
  const { flags, isKeyed } = currentRun();
  const { yes, noInput } = flags;
  const answer = yes?.() && question.default !== undefined ? question.default : await pose(question, askWithMenus);
  if (answer !== undefined) return answer;

  const reason = noInput?.() ? "under --no-input" : "without a terminal";
  const agreement = isKeyed ? '--yes, which in JSON is "yes": true' : "--yes";
  const remedy = option ?? (yes && question.default !== undefined ? agreement : undefined);

  throw new UsageError(`cannot ask ${quoted(question.text)} ${reason}${remedy ? `; answer it with ${remedy}` : ""}`);
}
