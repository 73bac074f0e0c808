import type { Asker } from "../multicall/questions/question.js";

/** Asks with @clack/prompts, which loads only when there is a terminal to ask on. */
export const askWithMenus: Asker = async (question, signal) =>
  (await import("./clack.js")).askWithClack(question, signal);
