// What installing adds to a command's start, and what many packages add to `list` and `update`.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { command, compare, jirdPath, workspace } from "./measure.mjs";
import { toolSource } from "./tools.mjs";

const names = Array.from({ length: 49 }, (_, index) => `script${index}`);
const scripts = names.flatMap((name) => [
  [`${name}/jird.json`, JSON.stringify({ commands: [`${name}.sh`] })],
  [`${name}/${name}.sh`, "#!/bin/sh\n"],
]);

const folder = workspace({
  ...Object.fromEntries(scripts),
  "tool/jird.json": '{ "commands": ["tool.ts"] }',
  "tool/tool.ts": toolSource("jird", 3),
});

const settings = { cwd: folder, env: { JIRD_HOME: join(folder, "home") } };
const jird = (...args) => command(jirdPath, args, settings);
const commit = "git init -q; git add .; git -c user.name=jird -c user.email=jird@example.com commit -qm first";

command("sh", ["-ec", `for name; do (cd "$name"; ${commit}); done`, "sh", "tool", ...names], settings)();
jird("pkg", "install", "--yes", "./tool", ...names.map((name) => `./${name}`))();

const installed = join(folder, "home/bin/tool");
const args = ["command1", "Ada"];

await compare(
  "Start of an installed tool",
  { "its bundle": command(realpathSync(installed), args), installed: command(installed, args) },
  { rounds: 101 },
);

await compare(
  "With 50 packages",
  {
    "jird version": jird("version"),
    "jird pkg list": jird("pkg", "list"),
    "jird pkg update all": jird("pkg", "update", "all"),
  },
  { rounds: 21, exempt: ["jird version", "jird pkg list"] },
);
