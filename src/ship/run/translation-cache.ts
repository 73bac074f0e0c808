// `jird run` comes through here at every start, so this loads the compiler only when something has changed.
import { buildInfo } from "../../multicall/dispatch/build-info.js";
import { cacheFolder, publishFile } from "../cache.js";
import { ownFile } from "../own-command.js";
import type { Translation } from "./translate.js";

interface Receipt {
  key: string;
  path: string;
  identity: Translation["identity"];
  stamps: [file: string, changed: number][];
  outputs: string[];
}

/** The path of an up-to-date translation of a source file, and what its package calls it. */
export async function cachedTranslation(entry: string): Promise<Pick<Receipt, "path" | "identity">> {
  const { basename, dirname, join } = process.getBuiltinModule("node:path");

  const folder = cacheFolder(join("run", shortHash(entry)));
  const stemOf = (source: string) => join(folder, `${basename(source).slice(0, 50)}-${shortHash(source)}`);

  // Another Node needs other syntax, and another jird may translate differently.
  const jird = buildInfo().embedded ? ownFile() : import.meta.filename;
  const key = [entry, process.version, jird, changeTime(jird)].join("\0");
  const receiptFile = join(folder, "receipt.json");

  const receipt = readReceipt(receiptFile);
  if (receipt?.key === key && stillHolds(receipt)) return receipt;

  const { translate } = await import("./translate.js");
  const { path, modules, identity, watched } = await translate(entry, stemOf);

  // A file that was saved during the translation gets a stamp that can never match.
  const stamps = watched.map((file) => [file, changeTime(file) < performance.timeOrigin ? changeTime(file) : -1]);

  for (const [output, code] of modules) publishFile(output, code);
  publishFile(receiptFile, JSON.stringify({ key, path, identity, stamps, outputs: [...modules.keys()] }));

  const { evictAbandoned } = await import("./eviction.js");
  evictAbandoned(dirname(folder), (other) => readReceipt(join(other, "receipt.json"))?.key?.split("\0")[0]);

  return { path, identity };
}

function readReceipt(path: string): Receipt | undefined {
  try {
    return JSON.parse(process.getBuiltinModule("node:fs").readFileSync(path, "utf8"));
  } catch {
    // A missing or damaged translation is made again.
    return undefined;
  }
}

function stillHolds({ stamps, outputs }: Receipt): boolean {
  const { existsSync } = process.getBuiltinModule("node:fs");

  return stamps.every(([file, changed]) => changeTime(file) === changed) && outputs.every((file) => existsSync(file));
}

/** Unlike the modification time, this moves also when an older file is copied or checked out in a file's place. */
function changeTime(file: string): number {
  return process.getBuiltinModule("node:fs").statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
}

/** FNV-1a, because node:crypto takes milliseconds to load. */
function shortHash(text: string): string {
  const step = (hash: bigint, byte: number) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);

  return Buffer.from(text).reduce(step, 0xcbf29ce484222325n).toString(36);
}
