// The secret that all members of an ensemble share. It is never used itself: each purpose has a key derived from it.
import { createHmac, randomBytes } from "node:crypto";
import { readSecret, statePath, writePrivateFile } from "./state.js";

export interface Cookie {
  readonly sessionKey: Buffer;
  /** What `jird ensemble registry` asks of its clients. NATS sees this, and learns nothing else from it. */
  readonly registryToken: string;
  /** Proves that a holder of the cookie wrote a text. */
  seal(text: string): string;
}

/** Gives the path of the new cookie. */
export function makeCookie({ force }: { force: boolean }): string {
  const path = statePath("cookie");
  const text = `jird-cookie-1:${randomBytes(32).toString("hex")}\n`;

  if (writePrivateFile(path, text, { replace: force })) return path;
  throw new Error(`${path} exists already; --force replaces it, and shuts out the servers that run with the old one`);
}

export function readCookie(): Cookie {
  const secret = readCookieFile(statePath("cookie"));
  const derive = (purpose: string) => createHmac("sha256", secret).update(purpose).digest();

  return {
    sessionKey: derive("session"),
    registryToken: derive("registry").toString("hex"),
    seal: (text) => derive(`seal ${text}`).toString("base64url"),
  };
}

function readCookieFile(path: string): Buffer {
  const text = readSecret(path);
  if (text === undefined) {
    throw new Error(`there is no cookie at ${path}; run "jird ensemble cookie", or copy it from another machine`);
  }

  const [, version, secret = ""] = /^jird-cookie-(\d+):(.*)$/s.exec(text) ?? [];
  if (version && version !== "1")
    throw new Error(`${path} is a cookie of version ${version}, which needs a newer jird`);
  if (!/^[\da-f]{64}$/i.test(secret)) throw new Error(`${path} is not a whole cookie; copy it again`);

  return Buffer.from(secret, "hex");
}
