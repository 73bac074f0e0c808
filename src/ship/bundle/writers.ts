// The three forms that a compiled tool is written in.
import { findBase } from "../executable/base.js";
import { buildWithBun, checkForBun, findBun } from "../executable/bun.js";
import { buildExecutable } from "../executable/inject.js";
import { localNode } from "../local-node.js";
import { checkPeers } from "../peers.js";
import { thisTarget } from "../targets.js";
import type { Compilation } from "./program.js";
import { scriptBytes } from "./script.js";
import type { BundleSettings } from "./settings.js";

export interface Writer {
  target: string;
  /** What the file's name must end in there. */
  extension: string;
  write(compilation: Compilation): Promise<Buffer>;
}

/** Finds all that the form needs, so that nothing is compiled in vain. */
export async function findWriter(settings: BundleSettings, root: string): Promise<Writer> {
  const { exe, target, node, runtime } = settings;
  const isExecutable = exe || (target ?? node ?? runtime) !== undefined;

  checkPeers(isExecutable && runtime !== "bun" ? ["esbuild", "postject"] : ["esbuild"], root);

  if (runtime === "bun") {
    const bun = await findBun(settings, root);

    return forExecutable(bun.target, async ({ program, builtIns }) => {
      await checkForBun(program, builtIns, bun);
      return buildWithBun(program, bun);
    });
  }

  if (isExecutable) {
    const base = await findBase(settings, root);

    return forExecutable(base.target, ({ program }) => buildExecutable(program, base, root));
  }

  const { path } = await localNode();
  return { target: thisTarget(), extension: "", write: ({ program }) => scriptBytes(program, path) };
}

function forExecutable(target: string, write: Writer["write"]): Writer {
  return { target, extension: target.startsWith("win-") ? ".exe" : "", write };
}
