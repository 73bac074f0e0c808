// Builds the package, first installing the development tools if they are missing: in a fresh clone,
// and in `npm install --global git+…`, which runs this without them.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

function run(command) {
  // Standard output belongs to npm: `npm pack` prints the tarball's name there.
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });

  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/tsup")) {
  run("npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false");
}

run("node node_modules/rollup/dist/bin/rollup --config --silent");
run("node node_modules/tsup/dist/cli-default.js");
