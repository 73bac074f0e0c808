import type { KeyObject } from "node:crypto";
import { currentServerId } from "../server/this-process.js";
import { neededCapabilities, type RequestOf, type RequestType, type ResultOf } from "../session/messages.js";
import { administratorKey, prove, serverKey } from "../trust/keys.js";
import { challengeOf } from "../trust/tls.js";
import type { Link } from "./link.js";

export type PrivilegedRequest = <Type extends RequestType>(
  link: Link,
  type: Type,
  body: RequestOf<Type>,
) => Promise<ResultOf<Type>>;

/**
 * Gives a way to make requests that may need more than the cookie. It proves a key only where the server wants one:
 * that of the server which this process is, and then, if there is a way to its passphrase, the administrator's.
 */
export function privileged(passphrase: (() => string | Promise<string>) | undefined): PrivilegedRequest {
  let unlocked: Promise<KeyObject | undefined> | undefined;

  const keySources = [
    () => {
      const id = currentServerId.get();
      return id === undefined ? undefined : serverKey(id);
    },
    () => passphrase && (unlocked ??= administratorKey(passphrase)),
  ];

  return async (link, type, body) => {
    const capability = neededCapabilities[type];

    for (const source of keySources) {
      if (!capability || (await link.request("may", { capability }))) break;

      const key = await source();
      if (key) await link.request("prove", prove(key, challengeOf(link.session.socket, "caller")));
    }

    return link.request(type, body);
  };
}
