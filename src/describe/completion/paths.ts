// Lists files where a shell cannot: after `-o` or `@` in the same word, and in bash 3.
import { ignoreErrors } from "../../../std/errors.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import type { Completion, Offer } from "./offers.js";

const fs = process.getBuiltinModule("node:fs");

/** Turns a completion that asks for paths into one that offers them. `word` includes the lead. */
export function listPaths({ lead, paths }: Completion, word: string): Completion {
  const path = word.slice(lead.length);
  const typedFolder = path.slice(0, path.lastIndexOf("/") + 1);
  const start = path.slice(typedFolder.length);
  const folder = expand(typedFolder, lead === "") || "./";

  const offers = namesIn(folder)
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .map((name): Offer => ({ value: typedFolder + name + (isDirectory(folder + name) ? "/" : "") }))
    .filter(({ value }) => paths === "file" || value.endsWith("/"));

  return { lead, offers };
}

/** A shell expands `~` only at the start of a word. */
function expand(folder: string, startsWord: boolean): string {
  const withHome = startsWord ? folder.replace(/^~\//, "$$HOME/") : folder;

  return withHome.replace(/\$(?:(\w+)|\{(\w+)\})/g, (text, bare, braced) => process.env[bare ?? braced] ?? text);
}

function namesIn(folder: string): string[] {
  return ignoreErrors(() => fs.readdirSync(folder).sort()) ?? [];
}

function isDirectory(path: string): boolean {
  return ignoreErrors(() => statusAt(path)?.isDirectory()) === true;
}
