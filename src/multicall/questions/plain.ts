// Asks with Node's readline alone: for a tool that has nothing better, and for a terminal that cannot move its cursor.
import { printable } from "../../../std/printable.js";
import type { Asker, Question } from "./question.js";

export const askPlainly: Asker = async (question, signal) => {
  const { createInterface } = process.getBuiltinModule("node:readline");
  const isSecret = question.kind === "password";
  const prompt = promptOf(question);

  // With no output, nothing that is typed is shown.
  const output = isSecret ? undefined : process.stderr;
  const reader = createInterface({ input: process.stdin, output, terminal: true, prompt, historySize: 0, signal });
  const show = () => (isSecret ? process.stderr.write(prompt) : reader.prompt());
  let by: "interrupt" | "end" = "end";

  reader.on("SIGINT", () => {
    by = "interrupt";
    reader.close();
  });

  try {
    show();

    for await (const line of reader) {
      const answer = line || (question.default ?? "");
      const objection = question.objection(answer);

      if (isSecret) process.stderr.write("\n");
      if (!objection) return answer;

      process.stderr.write(`${printable(objection)}\n`);
      show();
    }
  } finally {
    reader.close();
  }

  process.stderr.write("\n");
  return { by };
};

function promptOf({ kind, text, choices, default: fallback }: Question): string {
  const names = kind === "confirm" ? "yes/no" : choices?.map(({ name }) => name).join("/");

  return printable(`${text}${names ? ` (${names})` : ""}${fallback && kind !== "password" ? ` [${fallback}]` : ""} `);
}
