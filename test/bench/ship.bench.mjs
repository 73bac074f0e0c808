// How much later than an empty script does a shipped tool start?
import { join } from "node:path";
import { command, compare, jirdPath, workspace } from "./measure.mjs";

const folder = workspace({
  "empty.cjs": "#!/usr/bin/env node\n",
  "package.json": '{ "name": "mytool", "version": "1.0.0", "type": "module" }',
  "main.ts": `
    import { argument, defineEntryPoint, defineMulticallMain, flag, integer, lazy, option } from "jird";

    const getopt = [argument("name"), option("times", "-n", { value: integer(), default: 1 }), flag("loud", "-l")];

    defineEntryPoint("greet", { getopt }, (name, { times, loud }) => \`hello \${name}\${loud ? "!" : ""}\`.repeat(times));
    defineEntryPoint("check", {}, lazy(() => import("./check.js")));
    defineMulticallMain({ name: "mytool" });`,
  "check.ts": 'import { z } from "zod"; export default (words) => z.array(z.email()).parse(words);',
});

const path = (name) => join(folder, name);
const settings = { cwd: folder, env: { XDG_CACHE_HOME: path("cache") } };
const jird = (...args) => command(jirdPath, args, settings);

jird("bundle", "main.ts", "-o", "script/mytool")();
jird("bundle", "main.ts", "-o", "mytool.cjs")();
jird("bundle", "main.ts", "--exe", "-o", "executable/mytool")();

const args = ["greet", "-l", "-n", "1", "Ada"];
const empty = "empty CommonJS script";

await compare(
  "Start of a shipped tool, run as a command",
  {
    [empty]: command(path("empty.cjs")),
    "jird bundle": command(path("script/mytool"), args),
    "jird bundle --exe": command(path("executable/mytool"), args),
    "jird run, cached": jird("run", "main.ts", ...args),
  },
  { rounds: 301, exempt: [empty] },
);

await compare(
  "Start of a shipped tool, given to node",
  {
    [empty]: command(process.execPath, [path("empty.cjs")]),
    "jird bundle": command(process.execPath, [path("mytool.cjs"), ...args]),
  },
  { rounds: 301, exempt: [empty] },
);
