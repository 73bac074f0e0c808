// What Node calls a pipe is a socket, through which Linux cannot open /dev/stdout or /dev/stderr, as scripts often do.
import { ignoreErrors } from "../../std/errors.js";
import type { TruePipe } from "../process/true-pipe.js";

/** Making pipes takes a process, so they are made this many at a time. */
const batchSize = 32;

const stock: TruePipe[] = [];

/** Gives none where Node's own will do, or must. */
export function takePipes(count: number): TruePipe[] {
  if (process.platform !== "linux" || process.versions.bun) return [];
  if (stock.length < count) ignoreErrors(restock);

  return stock.length < count ? [] : stock.splice(0, count);
}

function restock(): void {
  const { constants, mkdtempSync, openSync, rmSync } = process.getBuiltinModule("node:fs");
  const { execFileSync } = process.getBuiltinModule("node:child_process");

  const folder = mkdtempSync(`${process.getBuiltinModule("node:os").tmpdir()}/jird-pipes-`);
  const paths = Array.from({ length: batchSize }, (_, index) => `${folder}/${index}`);

  try {
    execFileSync("mkfifo", paths, { stdio: "ignore" });

    for (const path of paths) {
      stock.push({ reading: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writing: openSync(path, "w") });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
