// Who may call. A web page can reach a loopback address too, but cannot choose the Host or send JSON unasked.
import { createHash, timingSafeEqual } from "node:crypto";
import { requestConnection } from "../server/exchange.js";
import { refusal } from "./responses.js";

export const loopbackHost = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

/** The response for a request that may not come in. With a token, only that counts. */
export function refuseAccess(request: Request, token: string | undefined): Response | undefined {
  if (token !== undefined) {
    const offered = /^bearer +(.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1] ?? "";
    if (timingSafeEqual(digest(offered), digest(token))) return undefined;

    return refusal(401, "this needs the right token, in the header Authorization: Bearer TOKEN", {
      "www-authenticate": "Bearer",
    });
  }

  if (!requestConnection(request).isLoopback)
    return refusal(403, "a server with no token takes calls only on a loopback address");
  if (!loopbackHost.test(request.headers.get("host") ?? ""))
    return refusal(403, "a server with no token takes only a loopback Host");

  return undefined;
}

/** `source` names where the token came from. */
export function checkToken(token: string, source: string): void {
  if (typeof token === "string" && /^[!-~]{1,4096}$/.test(token)) return;

  throw new Error(`${source} must be one word of printable ASCII, of at most 4096 characters`);
}

/** Digests have one length, so that the comparison's time tells nothing of the token. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
