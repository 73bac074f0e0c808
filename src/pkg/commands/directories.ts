// A directory is a package-list.json: in a git repository, at a URL or in a file.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { errorText } from "../../../std/error-text.js";
import { decodeText } from "../../../std/ports/input/decoding.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { quoted } from "../../../std/printable.js";
import { isTable, type Table } from "../../getopt/sources/config-values.js";
import { currentSignal, onCleanup, UsageError } from "../../index.js";
import { log } from "../../ui/index.js";
import { Change } from "../change/change.js";
import { parseAddress, withoutPassword } from "../source/address.js";
import { checkOut } from "../source/git.js";
import { parseJsonObject, readJsonObject } from "../source/json-file.js";
import { fileInside } from "../source/manifest.js";
import type { Home } from "../state/home.js";
import { mapSideBySide } from "./side-by-side.js";

interface Entry {
  readonly name: string;
  readonly description: string;
}

const listName = "package-list.json";
const sizeLimit = 16 * 1024 * 1024;
const timeLimit = 30_000;

/** The packages whose name or description holds every word. The first directory that has a name speaks for it. */
export async function search(home: Home, words: string[]): Promise<Entry[]> {
  const { directories } = home.readState();
  if (directories.length === 0)
    throw new Error("there is no directory to search; add one with jird pkg dir -a REPO_OR_URL");

  const lists = await mapSideBySide(directories, (directory) =>
    readDirectory(directory).catch((error) => {
      if (directories.length === 1 || currentSignal.get().aborted) throw error;

      log.warn(errorText(error));
      return [];
    }),
  );

  const entries = new Map(
    lists
      .flat()
      .toReversed()
      .map((entry) => [entry.name, entry]),
  );
  const matches = ({ name, description }: Entry) =>
    words.every((word) => `${name}\n${description}`.toLowerCase().includes(word.toLowerCase()));

  return [...entries.values()].filter(matches).sort((left, right) => (left.name < right.name ? -1 : 1));
}

export async function dir(
  home: Home,
  words: string[],
  { add, remove }: { add: boolean; remove: boolean },
): Promise<object[] | undefined> {
  const places = words.map((word) => (existsSync(word) ? resolve(word) : word));

  if (!add && !remove) {
    if (places.length > 0) return (await mapSideBySide(places, readDirectory)).flat();
    return home.readState().directories.map((directory) => ({ directory: withoutPassword(directory) }));
  }

  if (places.length === 0) throw new UsageError(`name the directory to ${add ? "add" : "remove"}`);
  if (add) await mapSideBySide(places, readDirectory);

  const change = await Change.begin(home);
  const { directories } = change.state;

  for (const place of places) {
    const index = directories.findIndex(
      (each) => [place, resolve(place)].includes(each) || withoutPassword(each) === place,
    );

    if (remove && index < 0) throw new Error(`${quoted(withoutPassword(place))} is not one of the directories`);
    if (remove) directories.splice(index, 1);
    else if (index < 0) directories.push(place);
  }

  await change.finish();
  return undefined;
}

async function readDirectory(place: string): Promise<Entry[]> {
  const label = withoutPassword(place);

  return Object.entries(await readList(place, label)).flatMap(([name, entry]) => {
    if (name === "$schema") return [];
    if (isTable(entry) && typeof entry.description === "string") return { name, description: entry.description };

    throw new Error(`${label}: ${quoted(name)} must be an object with a "description"`);
  });
}

async function readList(place: string, label: string): Promise<Table> {
  const path = /^file:\/\//i.test(place) ? fileURLToPath(place) : place;

  if (existsSync(path) && !statusAt(path)?.isDirectory()) return readJsonObject(path);
  if (existsSync(join(path, listName))) return readJsonObject(join(path, listName));
  if (/^https?:\/\/[^?#]*\.json([?#]|$)/i.test(place)) return parseJsonObject(await download(place, label), label);

  const address = parseAddress(place, process.cwd());
  const folder = mkdtempSync(join(tmpdir(), "jird-directory-"));
  onCleanup(() => rmSync(folder, { recursive: true, force: true }));

  await checkOut(address, folder);
  return readJsonObject(fileInside(folder, listName, label), `${label}: ${listName}`);
}

/** `fetch` refuses a URL with a password, and `label` is the URL without one. */
async function download(url: string, label: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;

  try {
    const { username, password } = new URL(url);
    const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
    const signal = AbortSignal.any([currentSignal.get(), AbortSignal.timeout(timeLimit)]);

    const response = await fetch(label, { signal, headers: username ? { authorization: `Basic ${credentials}` } : {} });
    if (!response.ok) throw new Error(`the server answers ${response.status}`);

    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > sizeLimit) throw new Error(`it is larger than the limit of ${sizeLimit / 2 ** 20} MiB`);

      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Error(`cannot read ${label}`, { cause });
  }

  return decodeText(Buffer.concat(chunks), label).replace(/\r\n?/g, "\n");
}
