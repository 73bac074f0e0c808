// Parsing with a ready spec: one short command line many times, and very long ones.
import { parseArgs } from "node:util";
import { Command } from "commander";
import { flag, getopt, getoptParse, integer, option, restArguments } from "jird";
import mri from "mri";
import yargsParser from "yargs-parser";
import { compare } from "./measure.mjs";

const parser = getopt([
  flag("verbose", "-v", "--verbose"),
  flag("force", "-f", "--force"),
  option("output", "-o", "--output"),
  option("level", "-l", "--level", { value: integer() }),
  restArguments("files"),
]);

const program = new Command()
  .option("-v, --verbose")
  .option("-f, --force")
  .option("-o, --output <file>")
  .option("-l, --level <number>", "", Number);

const options = {
  verbose: { type: "boolean", short: "v" },
  force: { type: "boolean", short: "f" },
  output: { type: "string", short: "o" },
  level: { type: "string", short: "l" },
};

// mri changes the settings that it is given, so they cannot be made once.
const settings = () => ({
  boolean: ["verbose", "force"],
  string: ["output"],
  alias: { v: "verbose", f: "force", o: "output", l: "level" },
});

const answer = ({ verbose, force, output, level }, files) => [verbose, force, output, Number(level), files.length];

const parsers = {
  jird(words) {
    const { values } = getoptParse(parser, words);
    return answer(values, values.files);
  },

  mri(words) {
    const values = mri(words, settings());
    return answer(values, values._);
  },

  "util.parseArgs"(args) {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return answer(values, positionals);
  },

  commander(words) {
    const { operands } = program.parseOptions(words);
    return answer(program.opts(), operands);
  },

  "yargs-parser"(words) {
    const values = yargsParser(words, settings());
    return answer(values, values._);
  },
};

function contenders(words, repeats, without = []) {
  const repeated = (parse) => () => {
    for (let turn = 1; turn < repeats; turn++) parse(words);
    return parse(words);
  };

  return Object.fromEntries(
    Object.entries(parsers)
      .filter(([name]) => !without.includes(name))
      .map(([name, parse]) => [name, repeated(parse)]),
  );
}

// Decoded at run time, since a process's arguments are not the interned strings that literals are.
function commandLine(length) {
  const files = Array.from({ length: length - 5 }, (_, index) => `file${index}.txt`);

  return ["-v", "--force", "-o", "out.txt", "--level=3", ...files].map((word) => Buffer.from(word).toString());
}

await compare("Parse nine words", contenders(commandLine(9), 20_000), { per: 20_000, rounds: 15 });
await compare("Parse 100,000 words", contenders(commandLine(100_000), 1), { rounds: 3 });

// The others grow with the square of the length, and would take minutes.
await compare("Parse 1,000,000 words", contenders(commandLine(1_000_000), 1, ["util.parseArgs", "commander"]), {
  rounds: 3,
});
