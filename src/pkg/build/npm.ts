// Installs a package's npm dependencies, from its lock file if it has one.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Table } from "../../getopt/sources/config-values.js";
import { fileInside } from "../source/manifest.js";

export interface Step {
  readonly words: readonly string[];
  /** The code that it would run, for the user to agree to. Empty if it runs none of the package's. */
  readonly code: readonly string[];
}

interface Locked {
  readonly hasInstallScript?: boolean;
  readonly link?: boolean;
  readonly resolved?: string;
}

const ownScripts = ["preinstall", "install", "postinstall", "prepublish", "preprepare", "prepare", "postprepare"];

const otherManagers = {
  "pnpm-lock.yaml": ["pnpm", "install", "--frozen-lockfile"],
  "yarn.lock": ["yarn", "install", "--frozen-lockfile"],
  "bun.lock": ["bun", "install", "--frozen-lockfile"],
};

/** These work without their install scripts, and nearly every tool's lock file has them. */
const needNoScript = ["esbuild", "fsevents"];

/** The tools that build a package are among its devDependencies, whatever NODE_ENV says. */
const npmOptions = ["--include=dev", "--no-audit", "--no-fund", "--loglevel=error", "--global=false"];

export function npmStep(folder: string, name: string, npm: Table): Step | undefined {
  const has = (file: string) => existsSync(join(folder, file));
  const scripts = Object.entries(Object(npm.scripts)).filter(([key]) => ownScripts.includes(key));
  const own = scripts.map(([key, command]) => `npm's ${key} script: ${command}`);

  const needs = ["dependencies", "devDependencies", "optionalDependencies", "workspaces"];
  if (own.length === 0 && needs.every((key) => Object.keys(Object(npm[key])).length === 0)) return undefined;

  const lockFile = ["npm-shrinkwrap.json", "package-lock.json"].find(has);
  if (!lockFile) {
    const other = Object.entries(otherManagers).find(([file]) => has(file))?.[1];
    const words = other ?? ["npm", "install", ...npmOptions];

    return { words, code: [...own, `${words[0]} install, with whatever install scripts its packages have`] };
  }

  const others = [
    ...own,
    ...(has("binding.gyp") ? ["node-gyp, on binding.gyp"] : []),
    ...(has(".npmrc") ? ["npm ci, with the settings in the package's .npmrc"] : []),
  ];

  const path = fileInside(folder, lockFile, name);
  const code = [...others, ...dependencyScripts(path, `${name}: ${lockFile}`, others.length > 0)];

  // The lock file is the package's own word for it, so where it admits to no script, none is run.
  return { words: ["npm", "ci", ...npmOptions, ...(code.length === 0 ? ["--ignore-scripts"] : [])], code };
}

/** With `runsAnyway`, scripts cannot be turned off, and so even a needless one is named. */
function dependencyScripts(path: string, label: string, runsAnyway: boolean): string[] {
  let packages: Record<string, Locked | null> | undefined;

  try {
    ({ packages } = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")));
  } catch (cause) {
    throw new Error(`${label} is not valid JSON`, { cause });
  }

  if (!packages) return ["npm ci, with whatever install scripts its packages have"];

  // npm prepares a folder or a git repository even under --ignore-scripts.
  const isPrepared = (entry: Locked | null) =>
    entry?.link || /^(?!https?:|file:.*\.tgz$)./.test(entry?.resolved ?? "") || entry?.resolved?.includes("#");
  const scripted = Object.entries(packages)
    .filter(([path, entry]) => path !== "" && (entry?.hasInstallScript || isPrepared(entry)))
    .map(([path, entry]) => ({ name: path.replace(/.*node_modules\//, ""), entry }));

  const isNeeded = scripted.some(({ name, entry }) => runsAnyway || isPrepared(entry) || !needNoScript.includes(name));
  return isNeeded ? [`the install scripts of ${[...new Set(scripted.map(({ name }) => name))].join(", ")}`] : [];
}
