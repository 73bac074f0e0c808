// How soon does the executable of a 20-command tool start, made from Node and from Bun, beside a compiled program?
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { command, compare, jirdPath, workspace } from "./measure.mjs";
import { toolSource } from "./tools.mjs";

const has = (program) => spawnSync(program, ["--version"]).status === 0;

if (!has("bun")) {
  console.log("\nskipped: the start of a Bun executable, since bun is not installed");
  process.exit();
}

const folder = workspace({
  "package.json": '{ "type": "module" }',
  "empty.js": "",
  "jird.js": toolSource("jird", 20),
  "citty.js": toolSource("citty", 20),
});

const path = (name) => join(folder, name);
const bundle = (...args) => command(jirdPath, ["bundle", "jird.js", ...args], { cwd: folder })();
const compile = (name) =>
  command("bun", ["build", "--compile", "--bytecode", `${name}.js`, `--outfile=${name}`], { cwd: folder })();

bundle("-o", "bundle");
bundle("--exe", "-o", "from-node");
bundle("--exe", "--runtime", "bun", "-o", "from-bun");
compile("empty");
compile("citty");

const args = ["command7", "-l", "-n", "2", "Ada"];
const [emptyNode, emptyBun, gh] = ["empty Node module", "empty Bun executable", "gh --version"];

await compare(
  "Start of a 20-command tool",
  {
    [emptyNode]: command(process.execPath, [path("empty.js")]),
    "jird bundle": command(path("bundle"), args),
    "jird bundle --exe": command(path("from-node"), args),
    "jird bundle --exe --runtime bun": command(path("from-bun"), args),
    "citty, compiled by Bun": command(path("citty"), args),
    [emptyBun]: command(path("empty")),
    ...(has("gh") && {
      [gh]: command("gh", ["--version"], { env: { GH_NO_UPDATE_NOTIFIER: "1", GH_TELEMETRY: "0" } }),
    }),
  },
  { rounds: Number(process.env.ROUNDS ?? 151), exempt: [emptyNode, emptyBun, gh] },
);
