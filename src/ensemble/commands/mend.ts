// `eval`, `load` and `shutdown`.

import { createHash } from "node:crypto";
import { printValue, valuePrinter } from "../../multicall/output/results.js";
import type { Directory } from "../client/directory.js";
import type { Link } from "../client/link.js";
import type { PrivilegedRequest } from "../client/privileges.js";
import { codeOf, messageOf } from "../errors.js";
import type { ResultOf } from "../session/messages.js";
import { keys, registryRole } from "../transport/listing.js";
import { type OperatorSettings, withDirectory } from "./operator.js";

export function evaluate(id: string, code: string, settings: OperatorSettings): Promise<ResultOf<"eval">> {
  valuePrinter.set((result, port) => printValue(plainResult(result as ResultOf<"eval">), port));

  return withDirectory(settings, async (directory, request) =>
    request(await directory.routeTo(id)(), "eval", { code }),
  );
}

/** What a shell script can use: a string as it is, JSON where that can hold the value, and nothing for `undefined`. */
function plainResult({ text, value }: ResultOf<"eval">): string | null {
  if (value === undefined) return text === "undefined" ? null : text;

  return typeof value === "string" ? value : JSON.stringify(value);
}

export interface LoadSettings {
  readonly force: boolean;
  readonly library: boolean;
}

export function load(
  id: string,
  module: string,
  settings: OperatorSettings & LoadSettings,
): Promise<string | undefined> {
  return withDirectory(settings, async (directory, request) =>
    loadInto(await directory.routeTo(id)(), request, module, settings),
  );
}

/** Gives the SHA-256 of the code that was sent. */
export async function loadInto(
  link: Link,
  request: PrivilegedRequest,
  module: string,
  { force, library }: LoadSettings,
): Promise<string | undefined> {
  if (library) return void (await request(link, "load", { library: module }));

  const code = await (await import("./pack.js")).pack(module);
  await request(link, "load", { code, force });
  return createHash("sha256").update(code).digest("hex");
}

export async function shutdown(
  id: string | undefined,
  actor: string | undefined,
  settings: OperatorSettings & { force: boolean },
): Promise<unknown> {
  if (id !== undefined) {
    return withDirectory(settings, async (directory, request) =>
      request(await directory.routeTo(id)(), "shutdown", { actor }),
    );
  }

  const { confirm } = await import("../../ui/questions.js");
  if (!settings.force && !(await confirm("Shut down every server, and the registry?"))) return false;

  return shutDownEnsemble(settings);
}

/** Gives a line for each server that was told to end, and then fails if any would not. */
async function* shutDownEnsemble(settings: OperatorSettings): AsyncGenerator<string> {
  const { ids, reasons } = await withDirectory(settings, async (directory, request) => {
    const servers = await shutDownAll(keys.all, directory, request);
    if (servers.reasons.length > 0) return servers;

    const registries = await shutDownAll(keys.role(registryRole), directory, request);
    return { ids: [...servers.ids, ...registries.ids], reasons: registries.reasons };
  });

  for (const id of ids) yield `shutting down ${id}`;
  if (reasons.length > 0) throw new Error([...new Set(reasons)].join("\n"));
}

/** All at once, since a registry that ends takes the way to the others with it. */
async function shutDownAll(key: string, directory: Directory, request: PrivilegedRequest) {
  const listings = await directory.list(key);
  const outcomes = await Promise.allSettled(
    listings.map(async (each) => request(await directory.linkTo(each), "shutdown", {})),
  );

  // The loss of the registry is no failure when the registry was to end.
  const isFailure = (error: unknown) => key === keys.all || codeOf(error) !== "outcome-unknown";
  const reasons = outcomes.map((each) =>
    each.status === "rejected" && isFailure(each.reason) ? messageOf(each.reason) : "",
  );

  return { ids: listings.filter((_, index) => !reasons[index]).map(({ id }) => id), reasons: reasons.filter(Boolean) };
}
