// Tab within an external command.
import { ignoreErrors } from "../../../std/errors.js";
import { listPaths } from "../../describe/completion/paths.js";
import { requestOption } from "../../describe/completion/protocol.js";
import type { Candidate, Completer } from "../../getopt/completer.js";

const patience = 2000;
const largestProgram = 256 * 2 ** 20;

/** What shows a bundle, an executable, a compiled script, a script with `#:` lines or a module to be jird's. */
const marks = [
  "--jird-complete",
  "jird parse-args",
  'from "jird"',
  "from 'jird'",
  'require("jird")',
  "require('jird')",
];

/** Any other program might ignore the request and do its work, so it is never started. */
export function completerFor(path: string, env: NodeJS.ProcessEnv): Completer {
  const { readFileSync, statSync } = process.getBuiltinModule("node:fs");
  const bytes = ignoreErrors(() => statSync(path).size <= largestProgram && readFileSync(path));
  if (!bytes || !marks.some((mark) => bytes.includes(mark))) return "file";

  return ({ prefix, values }) => {
    const request = [requestOption, "--", "fish", path, ...(values.words as string[]), prefix];
    const { stdout } = process.getBuiltinModule("node:child_process").spawnSync(path, request, {
      env,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
      timeout: patience,
      killSignal: "SIGKILL",
    });

    return stdout.split("\n").flatMap((line) => candidatesIn(line, prefix));
  };
}

function candidatesIn(line: string, prefix: string): Candidate[] {
  const [kind, value = "", help] = line.split("\t");
  if (kind === "jird:word" || kind === "jird:part") return [{ value, help }];
  if (kind !== "jird:file" && kind !== "jird:directory") return [];

  const lead = /^--[^=]+=/.exec(prefix)?.[0] ?? "";
  const found = listPaths({ lead, offers: [], paths: kind === "jird:file" ? "file" : "directory" }, prefix);

  return found.offers.map((offer) => found.lead + offer.value);
}
