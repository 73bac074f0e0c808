import type { IncomingMessage, ServerResponse } from "node:http";

/** Answers a request. Both are the web's standard classes, so a framework's `app.fetch` is a handler. */
export type RequestHandler = (request: Request) => Response | Promise<Response>;

/** The key under which a folder's handler keeps its `DirectAnswer`. Every copy of jird knows it. */
export const directAnswer: unique symbol = /* @__PURE__ */ Symbol.for("jird.httpd.direct.1");

/** Answers with no `Request` and `Response`, or else gives `false`. `path` is what follows the handler's own. */
export type DirectAnswer = (incoming: IncomingMessage, outgoing: ServerResponse, path: string) => boolean;

export type FolderHandler = RequestHandler & { [directAnswer]?: DirectAnswer };
