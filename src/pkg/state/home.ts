// The layout of jird's home:
//   bin, share              links into pkg/current, for PATH and the shells
//   pkg/current             a link to one generation. Renaming over it is the only step of a change that shows
//   pkg/generations/ID/     state.json, and the bin and share of all packages, as links into the store
//   pkg/store/ID/           a version's source, or its exports
//   pkg/locks/              a file for each run that is making a change, or waits to
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { jirdHome } from "../../../std/jird-home.js";
import { type Package, type State, stateFormat } from "./state.js";

export class Home {
  readonly root: string = jirdHome();
  readonly current: string = this.path("current");

  path(...steps: string[]): string {
    return join(this.root, "pkg", ...steps);
  }

  /** A whole path stays as it is. */
  inStore(entry: string): string {
    return resolve(this.path("store"), entry);
  }

  readState(generation = this.current): State {
    const file = join(generation, "state.json");
    if (!existsSync(file)) return { packages: new Map(), directories: [] };

    const { format, packages, directories } = parseState(file);
    if (typeof format === "number" && format > stateFormat) {
      throw new Error(`${this.root} is in format ${format}, and this jird knows only ${stateFormat}; use a newer jird`);
    }

    const isWhole =
      Array.isArray(packages) && packages.every((each) => each?.name && (each.link || each.versions?.[0]));
    if (format !== stateFormat || !isWhole || !Array.isArray(directories)) throw damaged(file);

    return { packages: new Map(packages.map((each: Package) => [each.name, each])), directories };
  }
}

export function stateText({ packages, directories }: State): string {
  const sorted = [...packages.values()].sort((left, right) => (left.name < right.name ? -1 : 1));

  return `${JSON.stringify({ format: stateFormat, packages: sorted, directories }, null, 2)}\n`;
}

function parseState(file: string): Record<string, unknown> {
  const text = readFileSync(file, "utf8");

  try {
    return Object(JSON.parse(text));
  } catch {
    throw damaged(file);
  }
}

function damaged(file: string): Error {
  return new Error(`${file} is damaged; copy the one from the other folder in pkg/generations over it`);
}
