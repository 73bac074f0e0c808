import { confirm, password, select, text } from "@clack/prompts";
import { printable } from "../../std/printable.js";
import type { Asker, Question } from "../multicall/questions/question.js";

export const askWithClack: Asker = async (question, signal) => {
  if (signal.aborted) return { by: "end" };

  const { stdin } = process;
  const closing = new AbortController();
  const close = () => closing.abort();
  let by: "interrupt" | "end" = "end";

  // clack gives the same outcome for Ctrl-C as for Escape, and after Ctrl-D or a hang-up it would wait for ever.
  function onKey(key: string | undefined): void {
    if (key === "\x03") by = "interrupt";
    if (key === "\x04") close();
  }

  signal.addEventListener("abort", close);
  stdin.on("keypress", onKey).on("end", close);

  try {
    const answer = await show(question, closing.signal);

    if (typeof answer === "symbol") return { by };
    return typeof answer === "boolean" ? (answer ? "yes" : "no") : answer || (question.default ?? "");
  } finally {
    signal.removeEventListener("abort", close);
    stdin.off("keypress", onKey).off("end", close);
  }
};

function show(question: Question, signal: AbortSignal): Promise<string | boolean | symbol | undefined> {
  const { kind, choices = [], default: fallback } = question;
  const shared = { message: printable(question.text), output: process.stderr, signal, withGuide: false };

  function validate(typed: string | undefined): string | undefined {
    const objection = question.objection(typed || (fallback ?? ""));

    return objection && printable(objection);
  }

  const options = choices.map(({ name, help }) => ({
    value: name,
    label: printable(name),
    hint: help && printable(help),
  }));
  const shown = fallback && printable(fallback);

  if (kind === "confirm") return confirm({ ...shared, initialValue: fallback === "yes" });
  if (kind === "select") return select({ ...shared, options, initialValue: fallback });
  if (kind === "password") return password({ ...shared, validate, clearOnError: true });

  // The default is shown as the answer, but comes back only if it needed no escapes.
  return text({ ...shared, validate, placeholder: shown, defaultValue: shown === fallback ? fallback : undefined });
}
