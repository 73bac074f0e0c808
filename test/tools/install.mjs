// Installs the test tools if they are missing. They are a workspace, which a plain `npm install` leaves out.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/vitest")) {
  const command = "npm ci --include=dev --ignore-scripts --workspaces=true --include-workspace-root";

  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
