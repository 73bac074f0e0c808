import { printable, quoted } from "../../../std/printable.js";

/** Where a server listens: a host and a port, or a Unix socket's path. */
export interface Address {
  readonly isTls: boolean;
  readonly place: { host: string; port: number } | { path: string };
}

/** Node cuts a longer path short, in silence. */
export const longestSocketPath = process.platform === "linux" ? 107 : 103;

/** How a connection to a Unix socket fails when its server has gone. One that the server had yet to accept is reset. */
export const deadSocketCodes = ["ENOENT", "ECONNREFUSED", "ECONNRESET"];

/** Reads `HOST:PORT`, `[IPV6]:PORT`, `PORT` or `unix:PATH`, each perhaps after `tls:`. */
export function parseAddress(text: string): Address {
  const isTls = text.startsWith("tls:");
  const rest = isTls ? text.slice("tls:".length) : text;

  if (/^unix:./.test(rest)) {
    const path = rest.slice("unix:".length);
    if (Buffer.byteLength(path) <= longestSocketPath) return { isTls, place: { path } };

    throw new Error(`the path of a Unix socket has at most ${longestSocketPath} bytes, got ${quoted(path)}`);
  }

  const [, ipv6, name, port] = /^(?:(?:\[([^\]]+)\]|([\w.-]*)):)?(\d+)$/.exec(rest) ?? [];
  if (port === undefined || Number(port) > 65535) {
    throw new Error(`an address is HOST:PORT, [IPV6]:PORT, tls:HOST:PORT or unix:PATH, got ${quoted(text)}`);
  }

  return { isTls, place: { host: ipv6 || name || "127.0.0.1", port: Number(port) } };
}

/** With a certificate, all are for TLS unless some say that they are. */
export function addressesOf(texts: readonly string[], hasCertificate: boolean): Address[] {
  const addresses = texts.map((text) => parseAddress(String(text)));
  const secure = addresses.find(({ isTls }) => isTls);

  if (addresses.length === 0) throw new Error("a server needs an address to listen on");
  if (secure && !hasCertificate) throw new Error(`${printable(addressText(secure))} needs a certificate and a key`);

  return hasCertificate && !secure ? addresses.map((address) => ({ ...address, isTls: true })) : addresses;
}

export function addressText({ isTls, place }: Address): string {
  const prefix = isTls ? "tls:" : "";
  if ("path" in place) return `${prefix}unix:${place.path}`;

  return `${prefix}${place.host.includes(":") ? `[${place.host}]` : place.host}:${place.port}`;
}

/** A Unix socket has no URL, so its address stands in. */
export function addressUrl(address: Address): string {
  if ("path" in address.place) return addressText(address);

  return `${address.isTls ? "https" : "http"}://${addressText({ ...address, isTls: false })}`;
}
