import { hasCode } from "../../../std/ports/system/descriptor.js";

/** The status for a file that cannot be had. A failure of the server's own is thrown again. */
export function statusOfFailure(error: unknown): 403 | 404 {
  if (hasCode(error, "EACCES", "EPERM")) return 403;
  if (hasCode(error, "ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "ENXIO", "EISDIR", "EINVAL", "EILSEQ")) return 404;

  throw error;
}
