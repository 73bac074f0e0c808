import { completeSettings, type EnsembleSettings, type Settings } from "../settings.js";
import { type Cookie, readCookie } from "../trust/cookie.js";
import type { Transport } from "./transport.js";
import { UnixTransport } from "./unix.js";

/** What both a server and a caller need to take part in an ensemble. */
export interface Membership {
  readonly settings: Settings;
  readonly cookie: Cookie;
  readonly transport: Transport;
}

/** `report` hears when the registry is lost, and when it is back. */
export async function join(given: EnsembleSettings, report: (news: string) => void = () => {}): Promise<Membership> {
  const settings = completeSettings(given);
  const cookie = readCookie();
  if (!settings.registry) return { settings, cookie, transport: new UnixTransport() };

  const { openNatsTransport } = await import("./nats/transport.js");
  return { settings, cookie, transport: await openNatsTransport(settings, cookie, report) };
}
