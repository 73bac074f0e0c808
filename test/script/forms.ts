// Runs a script in both of its forms: with the `eval` line, and compiled.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { jird, run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";

export const evalLine = 'eval "$(jird parse-args "$0" -- "$@" || echo exit 2)"';

/** A script's text. Each of `declarations` becomes a `#:` line. */
export function scriptText(declarations, body = "echo ran", { shebang = "#!/bin/sh", before = "set -eu" } = {}) {
  return [shebang, ...declarations.map((line) => `#: ${line}`), before, evalLine, body, ""].join("\n");
}

/** Writes the script as `plain/tool` and compiles it to `compiled/tool`, in a new folder that also holds `files`. */
export function bothForms(text, files = {}) {
  const folder = scratch({ "plain/tool": text, ...files });
  const [plain, compiled] = ["plain", "compiled"].map((form) => join(folder, form, "tool"));

  mkdirSync(join(folder, "compiled"));
  expect(jird(["compile-args", plain, "-o", compiled])).toEqual({ status: 0, stdout: "", stderr: "" });

  /** Runs both, which must agree on output and status. Gives the result, with the compiled form's errors apart. */
  function both(args, settings = {}) {
    const [first, second] = [plain, compiled].map((path) => run(path, args, { cwd: folder, ...settings }));

    expect({ ...second, stderr: "" }).toEqual({ ...first, stderr: "" });
    return { ...first, compiledStderr: second.stderr };
  }

  return { folder, plain, compiled, both };
}
