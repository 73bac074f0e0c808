// Finds a script whose `$0` does not lead to it as it stands.
import type { Environment } from "../../getopt/sources/environment.js";
import { restoreArguments, toRawBytes } from "../raw-arguments.js";

const fs = process.getBuiltinModule("node:fs");
const { delimiter, join } = process.getBuiltinModule("node:path");

export function findScript(zero: string, env: Environment): string | Buffer {
  const [restored = zero] = restoreArguments([zero]);
  if (restored !== zero) return Buffer.from(toRawBytes(restored));

  // `bash tool` looks for `tool` in PATH, and leaves `$0` bare. With `sh -c` or a pipe, `$0` is the shell itself.
  const folders = zero.includes("/") || /^-?(ba|da|a|z|m?k)?sh$/.test(zero) ? [] : (env.PATH ?? "").split(delimiter);
  const found = folders.map((folder) => join(folder, zero)).find((path) => fs.existsSync(path));
  if (found) return found;

  throw new Error(
    `cannot find the script ${zero}; parse the arguments before any cd, and use compile-args for a script that is piped or sourced`,
  );
}
