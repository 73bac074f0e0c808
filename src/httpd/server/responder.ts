// From Node's request to a handler, and back.
import type { IncomingMessage, ServerResponse } from "node:http";
import type * as Srvx from "srvx/node";
import { causesOf } from "../../../std/error-text.js";
import { attachExchange, type Upgrade } from "./exchange.js";
import type { HttpLimits } from "./limits.js";
import { BodyTooLarge, declaredSize, mayHaveLongBody, withLongBody } from "./long-body.js";
import { decodePath } from "./request-path.js";
import type { Router } from "./router.js";
import { statusResponse } from "./status.js";

export type Respond = (incoming: IncomingMessage, outgoing: ServerResponse, upgrade?: Upgrade) => void;

export type Report = (error: unknown, request: Request) => void;

/** A web `Request` cannot have these. */
const forbiddenMethods = ["TRACE", "TRACK"];

export function makeResponder(srvx: typeof Srvx, router: Router, limits: HttpLimits, report: Report): Respond {
  function refuse(outgoing: ServerResponse, status: number, reason?: string): void {
    if (outgoing.headersSent) outgoing.destroy();
    else srvx.sendNodeResponse(outgoing, statusResponse(status, {}, reason)).catch(() => outgoing.destroy());
  }

  function fail(outgoing: ServerResponse, error: unknown, request: Request): void {
    const tooLarge = causesOf(error).find((cause) => cause instanceof BodyTooLarge);
    if (tooLarge) return refuse(outgoing, 413, tooLarge.message);

    if (!outgoing.destroyed || !isDeparture(error)) report(error, request);
    refuse(outgoing, 500);
  }

  function send(outgoing: ServerResponse, response: Response, request: Request): void {
    if (typeof response?.status !== "number" || !("body" in response)) {
      return fail(outgoing, new TypeError(`a handler must return a Response, got ${typeof response}`), request);
    }

    srvx.sendNodeResponse(outgoing, response).then(
      // A body that fails halfway can only cut the connection.
      () => outgoing.errored && fail(outgoing, outgoing.errored, request),
      (error) => fail(outgoing, error, request),
    );
  }

  return (incoming, outgoing, upgrade) => {
    const path = decodePath(incoming.url ?? "");

    if (path === undefined) return refuse(outgoing, 400, "the path is malformed");
    if (forbiddenMethods.includes(incoming.method ?? "")) return refuse(outgoing, 501);
    if (declaredSize(incoming) > limits.maxBodySize) {
      return refuse(outgoing, 413, new BodyTooLarge(limits.maxBodySize).message);
    }

    const { mount, handler, direct } = router.find(path);

    try {
      if (direct?.(incoming, outgoing, path.slice(mount.length - 1))) return;
    } catch {
      // The handler meets the same fault, which is then reported.
    }

    let request: Request = new srvx.NodeRequest({ req: incoming, res: outgoing });
    const finish = (response: Response) => upgrade?.isClaimed || send(outgoing, response, request);

    try {
      if (mayHaveLongBody(incoming, limits)) request = withLongBody(request, incoming, limits);
      attachExchange(request, { incoming, path, mount, upgrade, report });

      const response = handler(request);

      if (response instanceof Promise) response.then(finish, (error) => fail(outgoing, error, request));
      else finish(response);
    } catch (error) {
      fail(outgoing, error, request);
    }
  };
}

/** Whether an error is what a client's leaving causes. */
function isDeparture(error: unknown): boolean {
  return causesOf(error).some((cause) => {
    const { name, code } = Object(cause) as NodeJS.ErrnoException;

    return name === "AbortError" || code === "ECONNRESET" || code === "ERR_STREAM_PREMATURE_CLOSE";
  });
}
