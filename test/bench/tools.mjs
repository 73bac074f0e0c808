// The same tool in each library: `count` commands, each with an argument, an integer option and a flag.
// A command's handler stands in the main file, or with `lazy` in a module that loads when it is called.

const result = "`hello ${name} ${times} ${loud}`";

export const handlerModule = `export default (name, { times, loud }) => ${result};`;

const answer = (lazy) => (lazy ? '(await import("../handler.js")).default(name, { times, loud })' : result);

const libraries = {
  jird: (each, lazy) => `
    import { argument, defineEntryPoint, defineMulticallMain, flag, integer, lazy, option } from "jird";
    ${each(`defineEntryPoint("NAME", { help: "Run NAME", getopt: [
      argument("name", { help: "who" }),
      option("times", "-n", "--times", { value: integer(), default: 1, help: "how often" }),
      flag("loud", "-l", "--loud", { help: "shout" }),
    ] }, ${lazy ? 'lazy(() => import("../handler.js"))' : `(name, { times, loud }) => ${result}`});`)}
    defineMulticallMain({ name: "tool", version: "1.0.0" });`,

  citty: (each, lazy) => `
    import { defineCommand, runMain } from "citty";
    const routes = {};
    ${each(`routes["NAME"] = defineCommand({ meta: { description: "Run NAME" }, args: {
      name: { type: "positional", description: "who" },
      times: { type: "string", alias: "n", default: "1", description: "how often" },
      loud: { type: "boolean", alias: "l", description: "shout" },
    }, run: async ({ args: { name, times, loud } }) => console.log(${answer(lazy)}) });`)}
    runMain(defineCommand({ meta: { name: "tool", version: "1.0.0" }, subCommands: routes }));`,

  cac: (each, lazy) => `
    import { cac } from "cac";
    const cli = cac("tool");
    ${each(`cli.command("NAME <name>", "Run NAME")
      .option("-n, --times <times>", "how often", { default: 1 })
      .option("-l, --loud", "shout")
      .action(async (name, { times, loud }) => console.log(${answer(lazy)}));`)}
    cli.help().version("1.0.0").parse();`,

  stricli: (each, lazy) => `
    import { buildApplication, buildCommand, buildRouteMap, numberParser, proposeCompletions, run } from "@stricli/core";
    const routes = Object();
    ${each(`routes["NAME"] = buildCommand({ docs: { brief: "Run NAME" }, parameters: {
      positional: { kind: "tuple", parameters: [{ brief: "who", parse: String }] },
      flags: {
        times: { kind: "parsed", parse: numberParser, default: "1", brief: "how often" },
        loud: { kind: "boolean", brief: "shout" },
      },
      aliases: { n: "times", l: "loud" },
    }, func: async ({ times, loud }, name) => console.log(${answer(lazy)}) });`)}
    const app = buildApplication(buildRouteMap({ docs: { brief: "" }, routes }), { name: "tool", versionInfo: { currentVersion: "1.0.0" } });
    if (process.argv[2] !== "--complete") await run(app, process.argv.slice(2), { process });
    else for (const { completion } of await proposeCompletions(app, process.argv.slice(3), { process })) console.log(completion);`,

  commander: (each, lazy) => `
    import { program } from "commander";
    ${each(`program.command("NAME").description("Run NAME").argument("<name>", "who")
      .option("-n, --times <times>", "how often", Number, 1)
      .option("-l, --loud", "shout")
      .action(async (name, { times, loud }) => console.log(${answer(lazy)}));`)}
    program.name("tool").version("1.0.0").parseAsync();`,

  yargs: (each, lazy) => `
    import yargs from "yargs";
    const cli = yargs(process.argv.slice(2));
    ${each(`cli.command("NAME <name>", "Run NAME", (command) => command
      .positional("name", { describe: "who" })
      .option("times", { alias: "n", type: "number", default: 1, describe: "how often" })
      .option("loud", { alias: "l", type: "boolean", describe: "shout" }),
      async ({ name, times, loud }) => console.log(${answer(lazy)}));`)}
    cli.scriptName("tool").version("1.0.0").completion().parseAsync();`,
};

export const libraryNames = Object.keys(libraries);

/** The tool's source in one library. Its commands are `command1`, `command2` and so on, written out or in a loop. */
export function toolSource(library, count, { lazy = false, loop = false } = {}) {
  const names = Array.from({ length: count }, (_, index) => `command${index + 1}`);
  const writtenOut = (code) => names.map((name) => code.replaceAll("NAME", name)).join("\n");

  const looped = (code) => {
    const body = code.replaceAll(/"([^"\n]*)NAME([^"\n]*)"/g, "`$1command${number}$2`");

    return `for (let number = 1; number <= ${count}; number++) ${body}`;
  };

  return libraries[library](loop ? looped : writtenOut, lazy);
}
