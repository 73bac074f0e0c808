// How a Tab reaches a tool. Installed scripts outlive releases, so version 1 must be answered for ever.
//
//   TOOL --jird-complete=1 -- zsh  NAME WORD… PREFIX
//   TOOL --jird-complete=1 -- fish NAME WORD… PREFIX
//   TOOL --jird-complete=1 -- bash LINE WORD COMP_TYPE COLUMNS
//
// PowerShell and nushell ask as fish does.
//
// It is an argument and not a variable, so that no program that a completer starts takes it for its own.
// The `--` keeps Node from reading a typed `--env-file`.
//
// The reply is lines of tab-separated fields. Scripts skip any other line, such as a tool's own logging.
//
//   jird:lead TEXT        the start of the word, such as `--mode=`, which the lines below leave out (zsh only)
//   jird:word TEXT HELP   a candidate that a space follows
//   jird:part TEXT HELP   a candidate that the user will go on with
//   jird:file             the shell is to complete a file's name in its own way
//   jird:directory        the same for a directory

/** The shells that there is a completion script for. */
export const completionShells = ["bash", "zsh", "fish", "powershell", "nushell"] as const;

export type CompletionShell = (typeof completionShells)[number];

export const requestOption = "--jird-complete=1";

/** Whether a program's arguments are a Tab, in any version of the protocol. */
export function isCompletionRequest(args: readonly string[]): boolean {
  return args[1] === "--" && args[0]?.startsWith("--jird-complete=") === true;
}
