/** The parts of a script, quoted for its shell. */
export interface Parts {
  readonly heading: string;
  /** The name of the script's function. */
  readonly handler: string;
  readonly tool: string;
  readonly links: readonly string[];
  readonly launch: readonly string[];
  /** Code that defines `HANDLER_static`, which answers in the tool's place unless it fails. Empty if there is none. */
  readonly shortcut: string;
}

/** Makes the `shortcut` of a script. */
export type Shortcut = (shell: "bash" | "zsh" | "fish", handler: string) => string;
