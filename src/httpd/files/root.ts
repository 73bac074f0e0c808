// Decides what below a folder may be served. Paths here are byte strings.
import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { quoted } from "../../../std/printable.js";
import { bytesOf, toByteString } from "../server/request-path.js";

export interface Entry {
  readonly realPath: string;
  readonly kind: "file" | "folder" | "servlet";
}

const dotName = /\/\.(?!well-known(\/|$))/;
const servletName = /\.servlet\.m?[jt]s$/;

/** Also its copies: compressed, mapped, or left by an editor. Some disks ignore case. */
const servletSource = /\.servlet\.[cm]?[jt]s/i;

export class Root {
  readonly #path: string;
  readonly #hidden: string[];

  constructor(folder: string, hidden: readonly string[]) {
    const status = statusAt(folder);
    if (!status?.isDirectory()) {
      throw new Error(`cannot serve ${quoted(folder)}: ${status ? "it is not a folder" : "no such folder"}`);
    }

    this.#path = toByteString(resolve(folder));
    this.#hidden = hidden.map((path) => toByteString(resolve(path)));
  }

  /** What a decoded request path leads to, if that may be served. It throws what the system does. */
  find(path: string): Entry | undefined {
    // On Windows a colon names a file's other streams, and a backslash divides names.
    if (dotName.test(path) || (sep === "\\" && /[:\\]/.test(path))) return undefined;

    const realPath = realPathOf(this.#path + path);
    // The root may be a link, which a deployment moves.
    const root = realPathOf(this.#path).replace(/[\\/]$/, "");
    if (!isWithin(realPath, root)) return undefined;

    const inside = realPath.slice(root.length).replaceAll(sep, "/");
    if (dotName.test(inside) || this.#isHidden(realPath)) return undefined;

    const status = statSync(bytesOf(realPath), { bigint: true });
    if (status.isFile() && servletName.test(inside)) return { realPath, kind: "servlet" };
    if (servletSource.test(inside)) return undefined;

    if (status.isDirectory()) return { realPath, kind: "folder" };
    return status.isFile() ? { realPath, kind: "file" } : undefined;
  }

  /** Like `find`, for a path that is likely not to be there. */
  findIfThere(path: string): Entry | undefined {
    return existsSync(bytesOf(this.#path + path)) ? ignoreErrors(() => this.find(path)) : undefined;
  }

  #isHidden(realPath: string): boolean {
    return this.#hidden.some((path) => isWithin(realPath, ignoreErrors(() => realPathOf(path)) ?? path));
  }
}

function realPathOf(path: string): string {
  return realpathSync.native(bytesOf(path), "latin1");
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder + sep);
}
