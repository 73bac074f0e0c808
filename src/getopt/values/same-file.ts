// A command that reads a file while it writes to it in place would read its own output until the disk is full.
import type { BigIntStats } from "node:fs";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { statusOf } from "../../../std/ports/system/descriptor.js";
import { gatheredPorts } from "./owned-ports.js";

type Use = "read" | "written";

/** For each command line, what it does with each file. */
const uses = /* @__PURE__ */ new WeakMap<object, Map<string, Use>>();

/** Notes that the command line reads a file, or writes it in place. Throws if it also does the other. */
export function claimFile(status: BigIntStats | undefined, use: Use): void {
  const file = identityOf(status);
  if (file === undefined) return;

  const line = gatheredPorts() ?? [];
  const known = uses.get(line) ?? new Map<string, Use>();
  const isPrintedTo = use === "read" && file === identityOf(statusBehind(currentOutputPort.get().sink));

  if (isPrintedTo || (known.get(file) ?? use) !== use) throw new Error("the input is also the output");
  uses.set(line, known.set(file, use));
}

/** The status of the file at the end of a port, if there is one. */
export function statusBehind({ fd }: { readonly fd?: number | undefined }): BigIntStats | undefined {
  return fd === undefined ? undefined : statusOf(fd);
}

/** A terminal or a socket may well be both ends, and some file systems give every file the number 0. */
function identityOf(status: BigIntStats | undefined): string | undefined {
  return status?.isFile() && status.ino !== 0n ? `${status.dev}:${status.ino}` : undefined;
}
