// `cookie`, `admin`, `authorize` and `retract`.
import { checkName } from "../names.js";
import { makeCookie } from "../trust/cookie.js";
import type { Capability } from "../trust/grants.js";
import { checkNoAdministrator, makeAdministrator, provenFingerprint } from "../trust/keys.js";
import { challengeOf } from "../trust/tls.js";
import { askPassphrase, givenPassphrase, type OperatorSettings, withDirectory } from "./operator.js";

export const cookie = makeCookie;

export async function admin(settings: OperatorSettings & { force: boolean; noPassphrase: boolean }): Promise<string> {
  if (!settings.force) checkNoAdministrator();

  return makeAdministrator(settings.noPassphrase ? "" : await newPassphrase(settings));
}

async function newPassphrase(settings: OperatorSettings): Promise<string> {
  const given = givenPassphrase(settings);
  if (given !== undefined) return given;

  const passphrase = await askPassphrase("Passphrase for admin.priv", ", or give --no-passphrase");
  if (passphrase !== (await askPassphrase("The same again")))
    throw new Error("the passphrases differ; no key was made");

  return passphrase;
}

export function authorize(
  id: string,
  grantee: string,
  capabilities: Capability[],
  settings: OperatorSettings,
): Promise<string> {
  return withDirectory(settings, async (directory, request) => {
    const link = await directory.routeTo(grantee)();
    const fingerprint = provenFingerprint(
      await link.request("identify", {}),
      challengeOf(link.session.socket, "server"),
    );
    if (!fingerprint) throw new Error(`${grantee} did not prove that it holds its key`);

    await request(await directory.routeTo(id)(), "grant", {
      id: grantee,
      grant: { id: grantee, fingerprint, capabilities },
    });
    return `${id} allows ${capabilities.join(",")} to the key of ${grantee}, ${fingerprint}`;
  });
}

export function retract(id: string, grantee: string, settings: OperatorSettings): Promise<void> {
  checkName("a server's id", grantee);

  return withDirectory(settings, async (directory, request) =>
    request(await directory.routeTo(id)(), "grant", { id: grantee }),
  );
}
