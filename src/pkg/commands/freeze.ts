// The file that `freeze` writes and `install --from` reads. Users keep it, so a change to it needs a new format.

import { isTable } from "../../getopt/sources/config-values.js";
import { Literal } from "../../getopt/sources/literals.js";
import { valuePrinter } from "../../index.js";
import { log } from "../../ui/index.js";
import type { Request } from "../change/planning.js";
import { isRefName, parseAddress, withoutPassword } from "../source/address.js";
import { readJsonObject } from "../source/json-file.js";
import type { Home } from "../state/home.js";

const format = 1;

export function freeze(home: Home): object {
  const packages = [...home.readState().packages.values()].flatMap(({ name, link, versions: [version] }) => {
    if (link) log.warn(`${name} is linked, so ${version ? "its installed version is frozen" : "it is left out"}`);
    if (!version) return [];

    return {
      url: withoutPassword(version.url ?? ""),
      ref: version.ref,
      commit: version.commit,
      chosen: version.isChosen || undefined,
    };
  });

  // The file is kept in git, so it has a line for each fact wherever it is printed.
  valuePrinter.set((file, port) => port.write(`${JSON.stringify(file, null, 2)}\n`));

  return { format, packages };
}

export function readFrozen(file: string): Request[] {
  const data = readJsonObject(file);
  const found = data.format instanceof Literal ? Number(data.format.value) : undefined;

  if (found !== undefined && found > format) throw new Error(`${file} is in format ${found}; use a newer jird`);
  if (found !== format || !Array.isArray(data.packages)) throw new Error(`${file} is not what jird pkg freeze writes`);

  return data.packages.map((entry, index) => {
    const { url, ref, commit, chosen }: Record<string, unknown> = isTable(entry) ? entry : {};
    const refuse = (what: string) => new Error(`${file}: package ${index + 1} needs ${what}`);

    if (typeof url !== "string") throw refuse('a "url"');
    if (typeof commit !== "string" || !/^[\da-f]{40,64}$/.test(commit)) throw refuse('a whole "commit"');
    if (ref !== undefined && !(typeof ref === "string" && isRefName(ref)))
      throw refuse('a tag, a branch or a commit as its "ref"');

    return { ...parseAddress(url, process.cwd()), ref, commit, isChosen: chosen === true };
  });
}
