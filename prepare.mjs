// Builds the package, first installing the build's tools if they are missing: in a fresh clone,
// and in `npm install --global git+…`, which runs this without them.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";

function run(command, output = 2) {
  // Standard output belongs to npm: `npm pack` prints the tarball's name there.
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", output, 2] });

  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/rolldown")) {
  run("npm ci --include=dev --ignore-scripts --workspaces=false --global=false --location=project --dry-run=false");
}

const quick = process.argv.includes("--quick") ? "--environment WITHOUT_TYPES" : "";

run(`node node_modules/rolldown/bin/cli.mjs --config ${quick}`, "ignore");
chmodSync("dist/jird.cjs", 0o755);

// TypeScript takes a declaration's format from the package.json above it, so CommonJS gets a folder of its own.
mkdirSync("dist/commonjs", { recursive: true });
writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

for (const name of readdirSync("dist")) {
  if (name.endsWith(".d.ts")) copyFileSync(`dist/${name}`, `dist/commonjs/${name}`);
  if (/^(?!part-).*\.js$/.test(name))
    writeFileSync(`dist/commonjs/${name}`, `module.exports = require("../${name}");\n`);
}
