import type { peerDependencies } from "../../package.json";
import { hasCode } from "../../std/ports/system/descriptor.js";
import { buildInfo } from "../multicall/dispatch/build-info.js";

/**
 * For the error of a plain import of an optional peer, which looks only beside jird. Gives a `require` that looks in
 * the current project too, or throws the command that installs the package.
 */
export async function requireOfPeer(name: keyof typeof peerDependencies, error: unknown): Promise<NodeJS.Require> {
  if (!hasCode(error, "ERR_MODULE_NOT_FOUND", "MODULE_NOT_FOUND")) throw error;

  const { findInstalled, findPeer } = await import("../ship/peers.js");

  if (buildInfo().embedded && !findInstalled(name, process.cwd())) {
    throw new Error(
      `this was built without the package ${name}; in its project, run: npm install ${name}, and build again`,
    );
  }

  return process.getBuiltinModule("node:module").createRequire(findPeer(name, process.cwd()));
}
