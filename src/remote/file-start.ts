/** The first bytes of a file, as Latin-1: enough for a `#!` line and the line after it. */
export function startOfFile(file: string): string {
  const { openSync, readSync, closeSync } = process.getBuiltinModule("node:fs");
  const start = Buffer.alloc(512);
  const fd = openSync(file, "r");

  try {
    return start.toString("latin1", 0, readSync(fd, start));
  } finally {
    closeSync(fd);
  }
}

/** A bundle starts as a shell script that hands itself to Node. */
export function isBundle(start: string): boolean {
  return /^#!.*\bsh\n":" \/\/;/.test(start);
}
