import { checkSettings } from "../getopt/known-settings.js";
import { RunningProgram } from "./command.js";
import type { RunSettings } from "./stage.js";
import { commandWords, type RunValue } from "./words.js";

/** The type of `run`, and of what `run.with` gives. */
export interface RunTag {
  (template: TemplateStringsArray, ...values: RunValue[]): RunningProgram;
  /** A tag whose programs have these settings too. */
  with(settings: RunSettings): RunTag;
}

/** A template tag that starts a program with no shell. A value is one word, and an array several. */
export const run: RunTag = /* @__PURE__ */ makeTag({});

function makeTag(settings: RunSettings): RunTag {
  const tag = (template: TemplateStringsArray, ...values: RunValue[]) =>
    new RunningProgram([{ words: commandWords(template, values), settings }]);

  tag.with = (added: RunSettings) => {
    checkSettings("run.with", added, ["cwd", "env", "input", "timeout"]);

    if (added.timeout !== undefined && !(typeof added.timeout === "number" && added.timeout > 0)) {
      throw new RangeError(`run.with: timeout must be a number of milliseconds above 0, got ${added.timeout}`);
    }

    return makeTag({ ...settings, ...added, env: added.env ? { ...settings.env, ...added.env } : settings.env });
  };

  return tag;
}
