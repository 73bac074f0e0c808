import type { PathSettings } from "./files.js";

export function isPath(text: string, kind: PathSettings["kind"], mustExist: boolean | undefined): boolean {
  if (text === "" || text.includes("\0")) return false;
  if (!kind && !mustExist) return true;

  const found = kindOf(text);
  return found === undefined ? !mustExist : found === (kind ?? found);
}

export function canBeFile(text: string): boolean {
  const folder = process.getBuiltinModule("node:path").dirname(text);

  return isPath(text, "file", false) && !text.endsWith("/") && isPath(folder, "directory", true);
}

function kindOf(text: string): PathSettings["kind"] {
  try {
    return process.getBuiltinModule("node:fs").statSync(text).isDirectory() ? "directory" : "file";
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;

    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new Error(code === "EACCES" ? "permission denied" : `it cannot be examined (${code})`);
  }
}
