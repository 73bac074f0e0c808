// The files of an ensemble, which only their owner can read.

import { randomUUID } from "node:crypto";
import { chmodSync, linkSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { jirdHome } from "../../../std/jird-home.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { readSmallFile } from "../../getopt/sources/small-file.js";
import { codeOf } from "../errors.js";

export function statePath(...names: string[]): string {
  return join(jirdHome(), "ensemble", ...names);
}

export function makePrivateFolder(path: string): string {
  mkdirSync(path, { recursive: true, mode: 0o700 });
  return path;
}

/** Writes a file whole or not at all. Gives `false` if there is one already, and it is not to be replaced. */
export function writePrivateFile(path: string, text: string, { replace }: { replace: boolean }): boolean {
  const draft = join(makePrivateFolder(dirname(path)), `.${randomUUID()}`);

  try {
    writeFileSync(draft, text, { mode: 0o600 });
    (replace ? renameSync : linkSync)(draft, path);
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The text of a small file, with no mark or space around it, or `undefined` if there is no such file. */
export function readIfThere(path: string): string | undefined {
  return statusAt(path) && readSmallFile(path, (reason) => new Error(reason)).trim();
}

/** A secret that was copied here often comes with the usual mode, which is then corrected. */
export function readSecret(path: string): string | undefined {
  const text = readIfThere(path);

  if (text !== undefined && process.platform !== "win32" && statSync(path).mode & 0o077) {
    try {
      chmodSync(path, 0o600);
    } catch (cause) {
      throw new Error(`other users can read ${path}; its owner must run: chmod 600 ${path}`, { cause });
    }
  }

  return text;
}
