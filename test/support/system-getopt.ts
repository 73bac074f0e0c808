import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isInstalled, run } from "./processes.js";
import { scratch } from "./scratch.js";

/** Whether the system's getopt is that of util-linux, and prints glibc's messages. */
export const hasGnuGetopt =
  isInstalled("getopt") && run("getopt", ["-o", "", "--", "-x"]).stderr === "getopt: invalid option -- 'x'\n";

const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Runs the system's getopt on each `{ words, env }`, all from one shell. Its output is given as Latin-1. */
export function systemGetopt(cases) {
  const lines = cases.map(({ words, env = {} }) => {
    const assignments = Object.entries(env).map(([name, value]) => `${name}=${quote(value)}`);

    return `${assignments.join(" ")} getopt ${words.map(quote).join(" ")}; printf '\\0%s\\0' $?; printf '\\0' >&2\n`;
  });

  const folder = scratch({ "cases.sh": lines.join("") });
  run("sh", ["-c", "sh cases.sh >out 2>errors"], { cwd: folder });

  const [out, errors] = ["out", "errors"].map((name) => readFileSync(join(folder, name), "latin1").split("\0"));
  return cases.map((_, index) => ({
    status: Number(out[2 * index + 1]),
    stdout: out[2 * index],
    stderr: errors[index],
  }));
}
