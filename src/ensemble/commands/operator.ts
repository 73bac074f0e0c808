// What the commands that talk to servers have in common.
import { UsageError } from "../../getopt/error.js";
import { Directory } from "../client/directory.js";
import { type PrivilegedRequest, privileged } from "../client/privileges.js";
import type { EnsembleSettings } from "../settings.js";
import { join } from "../transport/open.js";
import { readIfThere } from "../trust/state.js";

export interface OperatorSettings extends EnsembleSettings {
  readonly passphraseFile?: string | undefined;
}

export async function withDirectory<Result>(
  settings: OperatorSettings,
  work: (directory: Directory, request: PrivilegedRequest) => Promise<Result>,
): Promise<Result> {
  const directory = new Directory(await join(settings));

  try {
    return await work(
      directory,
      privileged(() => givenPassphrase(settings) ?? askPassphrase("Passphrase of admin.priv")),
    );
  } finally {
    await directory.close();
  }
}

/** The passphrase from a file or the environment, if one is given so. */
export function givenPassphrase({ passphraseFile }: OperatorSettings): string | undefined {
  if (passphraseFile === undefined) return process.env.JIRD_ENSEMBLE_PASSPHRASE || undefined;

  const passphrase = readIfThere(passphraseFile);
  if (!passphrase) throw new UsageError(`--passphrase-file: ${passphraseFile} is missing or empty`);
  return passphrase;
}

export async function askPassphrase(question: string, otherWay = ""): Promise<string> {
  const { password } = await import("../../ui/questions.js");

  return password(question, { option: `--passphrase-file or JIRD_ENSEMBLE_PASSPHRASE${otherWay}` });
}
