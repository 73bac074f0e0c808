import { buildInfo } from "../multicall/dispatch/build-info.js";

/** The file of the `jird` command that is running. */
export function ownFile(): string {
  const { realpathSync } = process.getBuiltinModule("node:fs");

  return buildInfo().executable ? process.execPath : realpathSync(process.argv[1] ?? "");
}

/** The words that start this very jird. */
export function ownCommand(): string[] {
  return process.platform === "win32" && !buildInfo().executable ? ["node", "--", ownFile()] : [ownFile()];
}
