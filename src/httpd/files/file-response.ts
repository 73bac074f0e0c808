import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ignoreErrors } from "../../../std/errors.js";
import { statusResponse } from "../server/status.js";
import { statusOfFailure } from "./failures.js";
import { checkedHeaders, makeResource, resourceResponse } from "./resource.js";
import { readStoredFile } from "./stored-file.js";

/**
 * A response with a file, or 404. Given the request, it heeds HEAD, conditions, ranges and precompressed copies.
 * It serves any path that it is given, so leave a path that a client chose to `serveFiles`.
 */
export function fileResponse(
  path: string | URL,
  request?: Request,
  settings: { headers?: Record<string, string> } = {},
): Response {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  const headers = checkedHeaders(settings.headers);
  const read = (extension: string) => readStoredFile(realpathSync.native(name + extension, "buffer"));

  try {
    const file = read("");
    if (!file) return statusResponse(404);

    const resource = makeResource(name, file, headers, (extension) => ignoreErrors(() => read(extension)));
    return resourceResponse(resource, request);
  } catch (error) {
    return statusResponse(statusOfFailure(error));
  }
}
