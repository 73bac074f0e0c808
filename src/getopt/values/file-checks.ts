/** The settings of `path`. */
export interface PathSettings {
  /** What it must be, if it exists. A file is anything but a directory. */
  readonly kind?: "file" | "directory";
  readonly mustExist?: boolean;
}

export function isPath(text: string, kind: PathSettings["kind"], mustExist: boolean | undefined): boolean {
  if (text === "" || text.includes("\0")) return false;
  if (!kind && !mustExist) return true;

  const found = kindOf(text);
  return found === undefined ? !mustExist : found === (kind ?? found);
}

export function isReadableFile(text: string): boolean {
  return isPath(text, "file", true) && checkAccess(text, "R_OK");
}

export function isWritableFile(text: string): boolean {
  const folder = process.getBuiltinModule("node:path").dirname(text);
  const canBeFile = isPath(text, "file", false) && !text.endsWith("/") && isPath(folder, "directory", true);

  return canBeFile && checkAccess(kindOf(text) ? text : folder, "W_OK");
}

/** Throws, since a refusal needs other words than a wrong path. */
function checkAccess(path: string, mode: "R_OK" | "W_OK"): true {
  const { accessSync, constants } = process.getBuiltinModule("node:fs");

  try {
    accessSync(path, constants[mode]);
    return true;
  } catch (error) {
    throw refusal(error);
  }
}

function kindOf(text: string): PathSettings["kind"] {
  try {
    // It may be a pipe: see `statusOf` in the ports for why that takes `bigint`.
    return process.getBuiltinModule("node:fs").statSync(text, { bigint: true }).isDirectory() ? "directory" : "file";
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;

    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw refusal(error);
  }
}

function refusal(error: unknown): Error {
  const { errno = 0, code } = error as NodeJS.ErrnoException;

  return new Error(process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? code);
}
