// The connection to NATS, by its official client.

import { readFileSync } from "node:fs";
import type * as Nats from "@nats-io/transport-node";
import { quoted } from "../../../../std/printable.js";
import { requireOfPeer } from "../../../remote/optional-peer.js";
import { EnsembleError, messageOf } from "../../errors.js";
import type { Settings } from "../../settings.js";
import type { Cookie } from "../../trust/cookie.js";

const clientPackage = "@nats-io/transport-node";

export async function loadNatsClient(): Promise<typeof Nats> {
  try {
    // Within `try`, a bundler takes the package if it is installed, and does without it otherwise.
    return await import("@nats-io/transport-node");
  } catch (error) {
    return (await requireOfPeer(clientPackage, error))(clientPackage);
  }
}

/** The registry's addresses for a message: with no password in them. */
export function describeRegistry(registry = ""): string {
  return registry.replaceAll(/(?<=^|,|\/\/)[^,/]*@/g, "");
}

export async function connectToNats(
  { registry = "", timeout }: Settings,
  cookie: Cookie,
): Promise<Nats.NatsConnection> {
  const addresses = registry.split(",").map((each) => parseAddress(each.trim()));
  const nats = await loadNatsClient();
  const caFile = process.env.JIRD_ENSEMBLE_CA;

  const options: Nats.ConnectionOptions = {
    servers: addresses.map(({ host }) => host),
    // The client does not read the scheme: with no `tls` it would talk in the clear.
    ...(addresses.some(({ protocol }) => protocol === "tls:") && { tls: caFile ? { caFile } : {} }),
    authenticator: authenticatorFor(nats, addresses, cookie),
    timeout,
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: Math.min(timeout / 10, 1000),
    pingInterval: timeout / 2,
    noAsyncTraces: true,
  };

  try {
    return await nats.connect(options);
  } catch (error) {
    const where = `the registry at ${describeRegistry(registry)}`;

    if (error instanceof nats.AuthorizationError) {
      throw new EnsembleError(
        "wrong-cookie",
        `${where} refuses this host: it has another cookie, or wants other credentials`,
      );
    }

    throw new EnsembleError("unreachable", `cannot reach ${where}: ${messageOf(error)}`);
  }
}

function parseAddress(text: string): URL {
  const full = text.includes("://") ? text : `nats://${text}`;
  const address = URL.canParse(full) ? new URL(full) : undefined;
  if (address?.hostname && ["nats:", "tls:"].includes(address.protocol)) return address;

  throw new Error(
    `a registry is nats://HOST:PORT or tls://HOST:PORT, got ${quoted(text.replace(/[^/]*\/\/.*@|.*@/s, ""))}`,
  );
}

function authenticatorFor(nats: typeof Nats, addresses: URL[], cookie: Cookie): Nats.Authenticator {
  const credentials = process.env.JIRD_ENSEMBLE_CREDENTIALS;
  if (credentials) return nats.credsAuthenticator(readFileSync(credentials));

  const named = addresses.find(({ username }) => username);
  if (!named) return nats.tokenAuthenticator(cookie.registryToken);

  const user = decodeURIComponent(named.username);
  return named.password
    ? nats.usernamePasswordAuthenticator(user, decodeURIComponent(named.password))
    : nats.tokenAuthenticator(user);
}
