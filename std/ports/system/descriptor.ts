import type { BigIntStats } from "node:fs";

/**
 * After a plain `stat` of a pipe, Node's module loader stops following symbolic links, which breaks the next import
 * under pnpm (nodejs/node#51142). With `bigint`, the result goes to a buffer that the loader does not read.
 */
export function statusOf(fd: number): BigIntStats {
  return process.getBuiltinModule("node:fs").fstatSync(fd, { bigint: true });
}

/** Like `statusOf`, for what a path leads to, if anything. Any path that a user gives may be a pipe. */
export function statusAt(path: string): BigIntStats | undefined {
  return process.getBuiltinModule("node:fs").statSync(path, { bigint: true, throwIfNoEntry: false });
}

/** `node:tty` takes milliseconds to load, so it is asked only about a device, and not about the null one. */
export function isTerminal(fd: number): boolean {
  const status = statusOf(fd);
  if (!status.isCharacterDevice()) return false;

  return status.rdev !== statusAt("/dev/null")?.rdev && process.getBuiltinModule("node:tty").isatty(fd);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** Calls `fn`, and makes its system errors name `name`: Node names a temporary file, or no file at all. */
export function naming<Result>(name: string, fn: () => Result): Result {
  try {
    return fn();
  } catch (caught) {
    const error = caught as NodeJS.ErrnoException & { dest?: string };

    if (error.syscall !== undefined) {
      error.message = `${error.message.replace(/ '.*/s, "")} '${name}'`;
      error.path = name;
      delete error.dest;
    }

    throw error;
  }
}
