/** A word that Tab can offer, with a description for the shells that show one. */
export type Candidate = string | { readonly value: string; readonly help?: string };

/** What is known when Tab is pressed: the word so far, and the values before it. */
export interface CompletionContext {
  readonly prefix: string;
  readonly values: Readonly<Record<string, unknown>>;
}

/** Where the candidates for a value come from. */
export type Completer =
  | "file"
  | "directory"
  | readonly Candidate[]
  | ((context: CompletionContext) => Iterable<Candidate> | Promise<Iterable<Candidate>>);
