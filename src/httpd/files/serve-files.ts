import { exchangeOf } from "../server/exchange.js";
import { type DirectAnswer, directAnswer, type RequestHandler } from "../server/handler.js";
import { bytesOf, decodePath, encodePath } from "../server/request-path.js";
import { statusResponse } from "../server/status.js";
import { conditionalStatus } from "./conditions.js";
import { statusOfFailure } from "./failures.js";
import { listingResponse } from "./listing.js";
import { type Found, makeLookup } from "./lookup.js";
import { checkedHeaders, chooseForm, resourceResponse } from "./resource.js";
import { Root } from "./root.js";

/** The settings of `serveFiles`. */
export interface ServeFilesSettings {
  /** Lists a folder that has no `index.html`. */
  list?: boolean;
  /** Answers a page that does not exist with the root's `index.html`, for an app that routes in the browser. */
  spa?: boolean;
  /** Added to every file's headers, or put in their place. */
  headers?: Record<string, string>;
  /** The paths of files and folders that are not to be served. */
  hide?: readonly string[];
  /** The bytes of small files to keep in memory: 32 MiB. */
  cacheSize?: number;
}

/** Answers a request with the servlet at a real path. */
export type RunServlet = (file: string, request: Request) => Promise<Response>;

/** A handler for the files below a folder. Registered at `/files/`, it answers `/files/a.txt` with `root/a.txt`. */
export function serveFiles(root: string, settings: ServeFilesSettings = {}): RequestHandler {
  return serveSite(root, settings, undefined);
}

export function serveSite(
  folder: string,
  settings: ServeFilesSettings,
  runServlet: RunServlet | undefined,
): RequestHandler {
  const { list, spa, headers, hide = [], cacheSize = 2 ** 25 } = settings;
  const root = new Root(folder, hide);
  const lookUp = makeLookup(root, checkedHeaders(headers), cacheSize);

  function handler(request: Request): Response | Promise<Response> {
    const { path: whole = decodePath(new URL(request.url).pathname), mount = "/" } = exchangeOf(request) ?? {};
    if (whole === undefined) return statusResponse(400);

    const path = mount.endsWith("/") ? whole.slice(mount.length - 1) : whole;
    const found = lookUp(path);

    if (found.kind === "servlet" && runServlet) return runServlet(bytesOf(found.realPath).toString(), request);

    const isListed = found.kind === "folder" && list;
    const isThere = found.kind === "file" || found.kind === "unslashed" || isListed;
    const isReading = request.method === "GET" || request.method === "HEAD";

    if (!isReading) return isThere ? statusResponse(405, { allow: "GET, HEAD" }) : statusResponse(404);
    if (found.kind === "file") return resourceResponse(found.resource, request);
    if (found.kind === "unslashed") return redirectToFolder(whole, request);

    if (isListed) {
      return listingResponse(root, path, found.realPath, whole).catch((error) =>
        statusResponse(statusOfFailure(error)),
      );
    }

    if (found.kind === "refused" && found.status === 403) return statusResponse(403);

    const app = spa && isPage(path, request) ? lookUp("/") : undefined;
    return app?.kind === "file" ? resourceResponse(app.resource, request) : statusResponse(404);
  }

  return Object.assign(handler, { [directAnswer]: answerDirectly(lookUp) });
}

function redirectToFolder(path: string, request: Request): Response {
  return statusResponse(301, { location: `${encodePath(path)}/${new URL(request.url).search}` });
}

/** A missing script or image must stay a 404. A browser that opens a page says so, even for a name with a dot. */
function isPage(path: string, request: Request): boolean {
  return !/\.[^/]*$/.test(path) || (request.headers.get("accept") ?? "").includes("text/html");
}

/** Sends the whole of a small file, which is what most requests ask for, at half the cost of a `Response`. */
function answerDirectly(lookUp: (path: string) => Found): DirectAnswer {
  return ({ method, headers: asked }, outgoing, path) => {
    if (method !== "GET" || asked.range !== undefined) return false;

    const found = lookUp(path);
    if (found.kind !== "file") return false;

    const { file, headers } = chooseForm(found.resource, asked);
    if (file.start.length < file.size || conditionalStatus(asked, file)) return false;

    outgoing.writeHead(200, headers).end(file.start);
    return true;
  };
}
