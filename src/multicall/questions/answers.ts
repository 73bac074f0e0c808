import { makeParameter, type Parameter } from "../../../std/parameter.js";

type Answer = string | number | boolean;

/** What a user would type: in the order of the questions, or by a part of each one's text. */
export type Answers = readonly Answer[] | Readonly<Record<string, Answer>>;

/** Stands in for the user, under `runTool`. It gives `undefined` for a question that it has no answer to. */
export const standInUser: Parameter<((question: string) => string | undefined) | undefined> =
  /* @__PURE__ */ makeParameter<((question: string) => string | undefined) | undefined>(undefined);

export function userWith(answers: Answers): (question: string) => string | undefined {
  const left = Array.isArray(answers) ? [...answers] : undefined;

  return (question) => {
    const byText = Object.entries(answers);
    const isPart = (text: string) => question.toLowerCase().includes(text.toLowerCase());
    const found = byText.find(([text]) => text === question) ?? byText.find(([text]) => isPart(text));
    const answer = left ? left.shift() : found?.[1];

    return typeof answer === "boolean" ? (answer ? "yes" : "no") : answer?.toString();
  };
}
