import { readFileSync } from "node:fs";
import { statusAt } from "../../../std/ports/system/descriptor.js";

/** A module is bundled, a script has `#:` lines and is compiled, and a program is run as it is. */
export type Kind = "module" | "script" | "program";

const scriptLimit = 16 * 1024 * 1024;

export function kindOf(file: string): Kind {
  const status = statusAt(file);
  if (!status?.isFile()) return "program";
  if (/\.[cm]?[jt]sx?$/.test(file)) return "module";

  const text = status.size > scriptLimit ? "" : readFileSync(file, "latin1");
  if (/^#!.*\b(node|jird run)\b/.test(text)) return "module";

  // Python has comments that start with `#:` too.
  const isShell = /^#!.*\b(ba|da|k|mk|z|a)?sh\b/.test(text) || (!text.startsWith("#!") && file.endsWith(".sh"));
  return isShell && /^\s*#:/m.test(text) && /\b(parse|compile)-args\b/.test(text) ? "script" : "program";
}
