// Whole runs of one tool in each library, beside an ES module that does nothing.
import { match } from "node:assert";
import { join } from "node:path";
import { command, compare, jirdPath, median, printRows, workspace } from "./measure.mjs";
import { handlerModule, libraryNames, toolSource } from "./tools.mjs";

const rounds = 101;
const empty = "empty ES module";

const oneLine = "jird's tool on a one-line package";

const shipped = { "jird bundle": [], "jird bundle --exe": ["--exe"] };

const tabs = {
  jird: ["--jird-complete=1", "--", "zsh", "tool", "command7", "--ti"],
  stricli: ["--complete", "command7", "--ti"],
  yargs: ["--get-yargs-completions", "tool", "command7", "--ti"],
};

const names = ["argument", "defineEntryPoint", "defineMulticallMain", "flag", "integer", "lazy", "option"];
const oneLineLibrary = `const nothing = () => {}; export { ${names.map((name) => `nothing as ${name}`)} };`;

function toolsFolder(count, settings) {
  const tools = libraryNames.map((name) => [`${name}/tool.js`, toolSource(name, count, settings)]);
  const peak = `process.on("exit", () => process.getBuiltinModule("fs").writeSync(1, "\\n" + process.resourceUsage().maxRSS))`;

  const folder = workspace({
    ...Object.fromEntries(tools),
    "package.json": '{ "type": "module" }',
    "handler.js": handlerModule,
    [`${empty}/tool.js`]: "",
    "peak.cjs": peak,
    [`${oneLine}/tool.js`]: toolSource("jird", count, settings).replace('"jird"', '"one-line"'),
    "node_modules/one-line/package.json": '{ "type": "module", "exports": { ".": "./index.js" } }',
    "node_modules/one-line/index.js": oneLineLibrary,
  });

  for (const [name, options] of Object.entries(shipped)) {
    const args = ["bundle", "jird/tool.js", ...options, "-o", join(name, "tool")];

    command(jirdPath, args, { cwd: folder })();
  }

  return folder;
}

/** The empty module, and each library that `argsOf` has arguments for. Each output must match `expected`. */
function contenders(folder, argsOf, expected, nodeOptions = []) {
  const start = (name, args) => command(process.execPath, [...nodeOptions, join(folder, name, "tool.js"), ...args]);
  const tools = libraryNames.filter(argsOf).map((name) => [name, start(name, argsOf(name))]);

  for (const [name, run] of tools) match(run(), expected, `${name} gave another answer`);
  return { [empty]: start(empty, []), ...Object.fromEntries(tools) };
}

function timed(title, folder, argsOf, expected) {
  const runs = contenders(folder, argsOf, expected);

  runs[oneLine] = command(process.execPath, [join(folder, oneLine, "tool.js")]);

  for (const name of Object.keys(shipped)) {
    runs[name] = command(join(folder, name, "tool"), argsOf("jird"));
    match(runs[name](), expected, `${name} gave another answer`);
  }

  return compare(title, runs, { rounds, exempt: Object.keys(runs) });
}

const oneCommand = [() => ["command7", "Ada", "-n", "2", "--loud"], /^hello Ada 2 true\n/];

const small = toolsFolder(20);
const large = toolsFolder(1000, { lazy: true, loop: true });

await timed("Run one of 20 commands", small, ...oneCommand);
await timed("Run one of 1,000 lazy commands", large, ...oneCommand);
await timed("Help for 20 commands", small, () => ["--help"], /command20.*Run command20/);
await timed("One Tab, 20 commands", small, (name) => tabs[name], /--times/);
await timed("One Tab, 1,000 commands", large, (name) => tabs[name], /--times/);

const peaks = Object.entries(contenders(small, ...oneCommand, ["--require", join(small, "peak.cjs")])).map(
  ([name, run]) => [name, median(Array.from({ length: 9 }, () => run().split("\n").at(-1) / 1024))],
);

printRows(
  "Peak memory of one of 20 commands",
  peaks.map(([name, peak]) => [name, `${peak.toFixed(1)} MB`, `+${(peak - peaks[0][1]).toFixed(1)} MB`]),
);
