/** Something to ask the user. Every answer is text: `yes` or `no` for a confirmation, and a choice's name. */
export interface Question {
  readonly kind: "confirm" | "text" | "password" | "select";
  readonly text: string;
  /** What Enter alone answers. */
  readonly default?: string | undefined;
  readonly choices?: readonly { readonly name: string; readonly help?: string | undefined }[] | undefined;
  /** What is wrong with an answer, if anything. */
  objection(answer: string): string | undefined;
}

/** Why no answer came: Ctrl-C, or else Ctrl-D or Escape. */
export type Refusal = { readonly by: "interrupt" | "end" };

/** Asks on the terminal until an answer is good. When `signal` is aborted, it restores the terminal at once. */
export type Asker = (question: Question, signal: AbortSignal) => Promise<string | Refusal>;
