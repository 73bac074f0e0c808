import type { Stats } from "node:fs";
import { ignoreErrors } from "../../errors.js";
import type { Sink } from "../output/output-port.js";
import { hasCode, naming, statusAt } from "../system/descriptor.js";
import { interruptibly, withTemporaryFile } from "../system/temporary-file.js";
import { readPieces, Spool } from "./spool.js";

/** The file that a path leads to, if it is a regular one or does not exist yet. Anything else is written in place. */
export function findReplaceable(path: string): string | undefined {
  const fs = process.getBuiltinModule("node:fs");
  const { basename, dirname, isAbsolute, join, sep } = process.getBuiltinModule("node:path");

  const stats = statusAt(path);
  if (stats ? !stats.isFile() : path === "" || path.endsWith("/")) return undefined;

  // Followed by hand, because `realpath` refuses a link whose target does not exist yet.
  for (let current = path; ; ) {
    const folder = fs.realpathSync.native(dirname(current));
    const file = join(folder, basename(current));

    // /dev/stdout may lead to a file that the shell holds open, and would go on writing to after a rename.
    if (/^\/(proc|sys|dev\/fd)\//.test(file)) return undefined;
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;

    const link = fs.readlinkSync(file);
    current = isAbsolute(link) ? link : folder + sep + link;
  }
}

/** Collects a file's new contents, and puts them in its place on closing. */
export class Replacement implements Sink {
  readonly #name: string;
  readonly #target: string;
  readonly #folder: string;
  readonly #mode: number | undefined;
  readonly #canRename: boolean;
  readonly #spool: Spool;

  #failure: { error: unknown } | undefined;

  constructor(name: string, target: string, mode: number | undefined) {
    const fs = process.getBuiltinModule("node:fs");

    this.#name = name;
    this.#target = target;
    this.#folder = process.getBuiltinModule("node:path").dirname(target);
    this.#mode = mode;

    // A rename would go through even for a read-only file.
    fs.accessSync(fs.existsSync(target) ? target : this.#folder, fs.constants.W_OK);
    this.#canRename = isWritable(this.#folder);
    this.#spool = new Spool(name, this.#canRename ? this.#folder : temporaryFolder());
  }

  write(bytes: Uint8Array): void {
    try {
      this.#spool.write(bytes);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  seek(position: number): void {
    this.#spool.seek(position);
  }

  close(): void {
    try {
      // Even if the program caught that error, the contents have a hole.
      if (this.#failure) throw this.#failure.error;

      naming(this.#name, () => this.#commit());
    } finally {
      this.discard();
    }
  }

  discard(): void {
    this.#spool.close();
  }

  #commit(): void {
    if (this.#canRename && this.#renameIntoPlace()) return;

    closing(process.getBuiltinModule("node:fs").openSync(this.#target, "r+"), (fd) => this.#overwrite(fd));
  }

  /** Writes in place, with a copy of the old contents at hand to put back. They need no more room than they had. */
  #overwrite(fd: number): void {
    const { ftruncateSync } = process.getBuiltinModule("node:fs");
    const old = new Spool(this.#name, temporaryFolder());

    function restore(size: number): void {
      ftruncateSync(fd, size);
      ignoreErrors(() => old.copyTo(fd));
    }

    try {
      const size = readPieces(fd, (piece) => old.write(piece));

      interruptibly(
        () => ftruncateSync(fd, this.#spool.copyTo(fd)),
        (hasFailed) => hasFailed && restore(size),
      );
    } finally {
      old.close();
    }
  }

  /** False if the file can only be overwritten: it is a mount point, or another user's in a sticky folder. */
  #renameIntoPlace(): boolean {
    const fs = process.getBuiltinModule("node:fs");
    const old = fs.statSync(this.#target, { throwIfNoEntry: false });

    try {
      withTemporaryFile(this.#folder, old ? 0o600 : (this.#mode ?? 0o666), (fd, path) => {
        closing(fd, () => {
          this.#spool.copyTo(fd);
          if (old) takeOver(fd, old, this.#mode);
        });

        fs.renameSync(path, this.#target);
      });

      return true;
    } catch (error) {
      const isRefusedRename = (error as NodeJS.ErrnoException).syscall === "rename" && hasCode(error, "EBUSY", "EPERM");

      if (isRefusedRename) return false;
      throw error;
    }
  }
}

/** Makes a new file fit to stand in for an old one. */
function takeOver(fd: number, old: Stats, mode = old.mode & 0o7777): void {
  const fs = process.getBuiltinModule("node:fs");

  // Only root may give a file away, and some file systems have no owners or modes.
  ifPermitted(() => fs.fchownSync(fd, -1, old.gid));
  ifPermitted(() => fs.fchownSync(fd, old.uid, -1));
  ifPermitted(() => fs.fchmodSync(fd, mode));

  // Otherwise a power cut just after the rename could lose both versions.
  ifPermitted(() => fs.fsyncSync(fd));
}

function ifPermitted(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (hasCode(error, "EPERM", "EACCES", "EROFS", "EINVAL", "ENOTSUP", "ENOSYS")) return false;
    throw error;
  }
}

function temporaryFolder(): string {
  return process.getBuiltinModule("node:os").tmpdir();
}

function isWritable(folder: string): boolean {
  const fs = process.getBuiltinModule("node:fs");

  return ifPermitted(() => fs.accessSync(folder, fs.constants.W_OK));
}

function closing(fd: number, use: (fd: number) => void): void {
  try {
    use(fd);
  } finally {
    process.getBuiltinModule("node:fs").closeSync(fd);
  }
}
