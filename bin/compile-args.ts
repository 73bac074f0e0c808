import { argument, defineEntryPoint, option, path } from "../src/index.js";

export const compileArgs = defineEntryPoint(
  "compile-args",
  {
    help: "Give a shell script a parser of its own, which needs no Node",
    description:
      "Replaces the script's parse-args line with a parser in POSIX shell. Compiling the result again refreshes the parser.",
    group: "Script commands",
    examples: ["jird compile-args backup.sh -o dist/backup"],
    getopt: [
      argument("script", { value: path({ kind: "file", mustExist: true }), help: "the file that holds the #: lines" }),
      option("output", "-o", "--output", {
        value: path({ kind: "file" }),
        default: "-",
        help: "where to write; it may be the script itself, and - is standard output",
      }),
    ],
  },
  async (script, { output }) => (await import("../src/script/compile/compile-args.js")).compileArgs(script, output),
);
