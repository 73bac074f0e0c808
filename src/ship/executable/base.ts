import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { expandHome } from "../../../std/typed-path.js";
import { localNode, versionOf } from "../local-node.js";
import { targetOfBinary, thisTarget } from "../targets.js";
import { nodeForTarget } from "./download.js";

/** The Node binary that an executable is made from. */
export interface Base {
  bytes: Buffer;
  target: string;
  /** A Node of the same version that runs here, to prepare the script. It is the base itself if `isNative`. */
  builder: string;
  isNative: boolean;
}

/** Node has this text followed by ":0", which becomes ":1" once a script is inside. */
// It is put together at run time because it must occur only once in an executable, and jird can be one.
export const fuse = ["NODE_SEA_FUSE", "fce680ab2cc467b6e072b8b5df1996b2"].join("_");

export async function findBase(wanted: { target?: string; node?: string }, root: string): Promise<Base> {
  const local = await localNode();
  const given = wanted.node && expandHome(wanted.node);
  const path = given ?? (wanted.target ? await nodeForTarget(wanted.target, local.version, root) : local.path);

  const refuse = (reason: string) =>
    new Error(
      `${path} cannot be the base of an executable: ${reason}. ` +
        `Use --target ${wanted.target ?? thisTarget()} alone to fetch an official Node, or give another with --node PATH`,
    );

  if (!statusAt(path)?.isFile()) throw refuse("there is no such file");

  const bytes = readFileSync(path);
  const target = targetOfBinary(bytes);

  if (!target) throw refuse("it is not a compiled program (a version manager's shim is only a script)");
  if (wanted.target && target !== wanted.target) throw refuse(`it is for ${target}, not ${wanted.target}`);
  if (bytes.includes(`${fuse}:1`)) throw refuse("it already has a script inside");
  if (!bytes.includes(`${fuse}:0`)) {
    throw refuse("it is not Node, or it lacks single-executable support, as do the builds that load a shared libnode");
  }

  const version = target === thisTarget() ? await versionOf(resolve(path)).catch(() => undefined) : undefined;
  if (version !== undefined) {
    if (!isSupported(version)) throw refuse(`it is Node ${version}, and jird needs 20.19, or 22.13 or later`);

    return { bytes, target, builder: resolve(path), isNative: true };
  }

  if (!bytes.includes(`v${local.version}\0`)) {
    throw refuse(`it does not run here, so it must be the same version as the Node that does, ${local.version}`);
  }

  return { bytes, target, builder: local.path, isNative: false };
}

function isSupported(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);

  return major > 22 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19);
}
