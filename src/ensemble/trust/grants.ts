// Who may do what on one server. The files are read at each question, so a change needs no restart.
import { ignoreErrors } from "../../../std/errors.js";
import { administratorFingerprint } from "./keys.js";
import { readIfThere, statePath, writePrivateFile } from "./state.js";

/** `admin` includes the others, and the right to grant them. */
export type Capability = "admin" | "eval" | "load" | "shutdown";

export interface Grant {
  /** The name that `retract` knows the grant by. It is the key that counts. */
  readonly id: string;
  readonly fingerprint: string;
  readonly capabilities: readonly Capability[];
}

interface GrantsFile {
  version: 1;
  administrator: string;
  grants: Grant[];
}

/** Whether a caller that has proved some keys may do a thing on a server. */
export function isAllowed(server: string, fingerprints: ReadonlySet<string>, capability: Capability): boolean {
  const administrator = administratorFingerprint();
  if (administrator === undefined || fingerprints.has(administrator)) return true;

  return readGrants(server, administrator).some(
    ({ fingerprint, capabilities }) =>
      fingerprints.has(fingerprint) && (capabilities.includes(capability) || capabilities.includes("admin")),
  );
}

/** Replaces what `id` was granted on a server, or takes it away. */
export function setGrant(server: string, id: string, grant: Grant | undefined): void {
  const administrator = administratorFingerprint();
  if (administrator === undefined) {
    throw new Error(
      `the host of ${server} has no admin.pub, so the cookie allows everything; see "jird ensemble admin"`,
    );
  }

  const before = readGrants(server, administrator);
  const others = before.filter((each) => each.id !== id);
  if (!grant && others.length === before.length) throw new Error(`${server} has granted nothing to ${id}`);

  const file: GrantsFile = { version: 1, administrator, grants: grant ? [...others, grant] : others };
  writePrivateFile(pathOf(server), `${JSON.stringify(file, null, 2)}\n`, { replace: true });
}

function pathOf(server: string): string {
  return statePath("grants", `${server}.json`);
}

/** What an earlier administrator granted is void. */
function readGrants(server: string, administrator: string): Grant[] {
  const text = readIfThere(pathOf(server));
  if (text === undefined) return [];

  const file = ignoreErrors((): Partial<GrantsFile> | null => JSON.parse(text));
  if (file?.version !== 1 || !Array.isArray(file.grants)) {
    throw new Error(`${pathOf(server)} is damaged, or is from a newer jird; remove it, and authorize again`);
  }

  return file.administrator === administrator ? file.grants : [];
}
