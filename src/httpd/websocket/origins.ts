// A browser lets any page open a WebSocket to any server, with the user's cookies. It only says which page asks.
import type { IncomingHttpHeaders } from "node:http";
import { quoted } from "../../../std/printable.js";

type Origins = string | readonly string[] | ((origin: string) => boolean);

/** A function that tells whether a request is from no page, from one of this site, or from one of `origins`. */
export function originCheck(origins: Origins = []): (headers: IncomingHttpHeaders) => boolean {
  const listed = typeof origins === "function" ? [] : [origins].flat().map(checkedOrigin);

  function isAllowed(origin: string): boolean {
    return typeof origins === "function" ? origins(origin) === true : listed.includes(origin) || listed.includes("*");
  }

  return ({ origin, host }) => origin === undefined || isOwn(origin, host) || isAllowed(origin);
}

/** The scheme may differ, since a proxy may have ended the TLS. */
function isOwn(origin: string, host = ""): boolean {
  return origin.replace(/^https?:\/\//, "") === host.toLowerCase() && origin !== "null";
}

function checkedOrigin(text: string): string {
  if (text === "*" || text === "null") return text;
  if (!/^[\w+.-]+:\/\/[^/*]+\/?$/.test(text) || !URL.canParse(text)) {
    throw new TypeError(`an origin is like https://example.com, got ${quoted(String(text))}`);
  }

  // An extension's or an app's scheme has no origin in the standard, yet its browser sends one.
  const { origin } = new URL(text);
  return origin === "null" ? text.replace(/\/$/, "") : origin;
}
