// Ed25519 keys: the administrator's pair, and one for each server.
import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  sign,
  verify,
} from "node:crypto";
import { existsSync, lstatSync } from "node:fs";
import { readIfThere, readSecret, statePath, writePrivateFile } from "./state.js";

/** A public key, and its signature of a session's challenge. Both are in base64. */
export interface Proof {
  readonly key: string;
  readonly signature: string;
}

export function prove(privateKey: KeyObject, challenge: Buffer): Proof {
  return {
    key: createPublicKey(privateKey).export({ type: "spki", format: "der" }).toString("base64"),
    signature: sign(null, challenge, privateKey).toString("base64"),
  };
}

/** The fingerprint of the key that a proof is for, or `undefined` if it proves nothing. */
export function provenFingerprint({ key, signature }: Proof, challenge: Buffer): string | undefined {
  try {
    const publicKey = createPublicKey({ key: Buffer.from(key, "base64"), type: "spki", format: "der" });

    return verify(null, challenge, publicKey, Buffer.from(signature, "base64")) ? fingerprintOf(publicKey) : undefined;
  } catch {
    return undefined;
  }
}

function fingerprintOf(publicKey: KeyObject): string {
  const digest = createHash("sha256").update(publicKey.export({ type: "spki", format: "der" }));

  return `SHA256:${digest.digest("base64url")}`;
}

export function checkNoAdministrator(): void {
  const present = ["admin.pub", "admin.priv"].map((name) => statePath(name)).find(existsSync);

  if (present)
    throw new Error(`${present} exists already; --force replaces the pair, and voids all that it authorized`);
}

/** Writes a new pair, and gives its fingerprint. An empty passphrase leaves the private key unencrypted. */
export function makeAdministrator(passphrase: string): string {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const encryption = passphrase ? { cipher: "aes-256-cbc", passphrase } : {};
  const locked = privateKey.export({ type: "pkcs8", format: "pem", ...encryption });

  writePrivateFile(statePath("admin.priv"), `${locked}`, { replace: true });
  writePrivateFile(statePath("admin.pub"), `${publicKey.export({ type: "spki", format: "pem" })}`, { replace: true });
  return fingerprintOf(publicKey);
}

/** The fingerprint of this host's admin.pub, if it has one. One that cannot be read is an error, and so opens no door. */
export function administratorFingerprint(): string | undefined {
  const path = statePath("admin.pub");
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;

  try {
    return fingerprintOf(createPublicKey(readIfThere(path) ?? ""));
  } catch (cause) {
    throw new Error(`${path} cannot be read as a public key; copy it again`, { cause });
  }
}

/** The key in admin.priv, if this host has one. The passphrase is asked for only if the key is encrypted. */
export async function administratorKey(passphrase: () => string | Promise<string>): Promise<KeyObject | undefined> {
  const path = statePath("admin.priv");
  const key = readSecret(path);
  if (key === undefined) return undefined;

  const isLocked = key.includes("ENCRYPTED");
  const given = isLocked ? await passphrase() : "";

  try {
    return createPrivateKey({ key, passphrase: given });
  } catch {
    throw new Error(isLocked ? `the passphrase does not unlock ${path}` : `${path} is not a private key`);
  }
}

/** The key of a server, which is made when it is first needed and outlives a restart. */
export function serverKey(id: string): KeyObject {
  const path = statePath("keys", `${id}.priv`);

  if (!existsSync(path)) {
    const { privateKey } = generateKeyPairSync("ed25519");
    writePrivateFile(path, `${privateKey.export({ type: "pkcs8", format: "pem" })}`, { replace: false });
  }

  return createPrivateKey(readSecret(path) ?? "");
}
