// What the registry knows of a server. Anyone who reaches the registry can read it.
import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { EnsembleError } from "../errors.js";
import { isName } from "../names.js";
import type { Cookie } from "../trust/cookie.js";

/** The version of listings, of the packets on NATS and of the messages in a session. */
export const protocolVersion = 1;

/** Every version keeps `version`, `id` and `instance`, so that a peer of another one can be named. */
export interface Listing {
  readonly version: number;
  readonly id: string;
  /** Tells one start of a server from all others. An earlier start sorts first. */
  readonly instance: string;
  readonly roles: readonly string[];
  readonly host: string;
  readonly pid: number;
  readonly seal: string;
}

/** A registry is found by this role alone, which is no name that a server could have. */
export const registryRole = "@registry";

/** The keys that servers are found under. Each is both a folder's name and a part of a NATS subject. */
export const keys = {
  all: "all",
  id: (id: string) => `id=${id.replaceAll(".", "+")}`,
  role: (role: string) => `role=${role.replaceAll(".", "+")}`,
  /** Has also the servers that are still asking whether the id is free. */
  claim: (id: string) => `claim=${id.replaceAll(".", "+")}`,
};

export function newInstance(): string {
  return Date.now().toString(36).padStart(9, "0") + randomBytes(6).toString("hex");
}

export function makeListing(id: string, roles: readonly string[], cookie: Cookie): Listing {
  const facts = { version: protocolVersion, id, instance: newInstance(), roles, host: hostname(), pid: process.pid };

  return { ...facts, seal: sealOf(facts, cookie) };
}

/** Gives `undefined` for what is no listing. */
export function parseListing(text: string): Listing | undefined {
  try {
    const listing: Listing = JSON.parse(text);

    return isName(listing.id) && isName(listing.instance) && Number.isInteger(listing.version) ? listing : undefined;
  } catch {
    return undefined;
  }
}

/** Why a server cannot be talked to, if there is a reason. */
export function objectionTo(listing: Listing, cookie: Cookie): EnsembleError | undefined {
  if (listing.version !== protocolVersion) return wrongVersion(listing.id, listing.version);
  if (listing.seal === sealOf(listing, cookie)) return undefined;

  return new EnsembleError("wrong-cookie", `${listing.id} runs with another cookie; all members need the same one`);
}

export function wrongVersion(id: string, version: number): EnsembleError {
  return new EnsembleError(
    "wrong-version",
    `${id} speaks version ${version} of the ensemble protocol, and this jird speaks ${protocolVersion}; update the older one`,
  );
}

function sealOf({ id, instance, roles, host, pid }: Omit<Listing, "seal">, cookie: Cookie): string {
  return cookie.seal(JSON.stringify([id, instance, roles, host, pid]));
}
