import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { naming } from "../../../std/ports/system/descriptor.js";
import { quoted } from "../../../std/printable.js";

/** A certificate, perhaps followed by its chain, and its key. Each is PEM, or the path of a file that holds it. */
export interface TlsSettings {
  cert: string | Uint8Array;
  key: string | Uint8Array;
}

/** Reads both and checks them, since OpenSSL's own errors do not say which is at fault. */
export function readCertificate(settings: TlsSettings): { cert: Buffer; key: Buffer } {
  const [cert, certificate] = readPem(settings.cert, "a certificate", (pem) => new X509Certificate(pem));
  const [key, privateKey] = readPem(settings.key, "an unencrypted private key", createPrivateKey);

  if (!certificate.checkPrivateKey(privateKey)) throw new Error("the TLS key does not belong to the certificate");
  return { cert, key };
}

function readPem<Parsed>(source: string | Uint8Array, what: string, parse: (pem: Buffer) => Parsed): [Buffer, Parsed] {
  const isPath = typeof source === "string" && !/\n|-----BEGIN/.test(source);
  const pem = isPath ? naming(source, () => readFileSync(source)) : Buffer.from(source ?? "");

  try {
    if (pem.includes("-----BEGIN")) return [pem, parse(pem)];
  } catch {
    // Reported below.
  }

  throw new Error(`${isPath ? quoted(source) : "what was given for TLS"} is not ${what} in PEM format`);
}
