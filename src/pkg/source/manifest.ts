// What a package says of itself, in jird.json or else in package.json.
import { existsSync, realpathSync } from "node:fs";
import { basename, isAbsolute, join, normalize, parse, sep } from "node:path";
import { quoted } from "../../../std/printable.js";
import { isTable, type Table } from "../../getopt/sources/config-values.js";
import { Literal } from "../../getopt/sources/literals.js";
import { closest } from "../../getopt/suggestion.js";
import { type Address, parseAddress } from "./address.js";
import { readJsonObject } from "./json-file.js";

export interface Manifest {
  readonly description: string;
  readonly version: string | undefined;
  /** The path of each command within the package, by the command's name. */
  readonly commands: ReadonlyMap<string, string>;
  readonly depend: readonly Address[];
  readonly build: string | undefined;
  /** package.json, or an empty object. */
  readonly npm: Table;
}

type Refuse = (reason: string) => Error;

const keys = ["description", "commands", "depend", "build", "format", "$schema"];
const listLimit = 1000;

/** `origin` is the folder from which the relative paths of its dependencies start, if the package is on this machine. */
export function readManifest(folder: string, name: string, origin: string | undefined): Manifest {
  const read = (file: string) =>
    existsSync(join(folder, file)) ? readJsonObject(fileInside(folder, file, name), `${name}: ${file}`) : undefined;

  const own = read("jird.json");
  const npm = read("package.json") ?? {};
  if (!own && npm.bin === undefined)
    throw new Error(`${name} is no package: it has no jird.json, and no package.json with "bin"`);

  const refuse: Refuse = (reason) => new Error(`${name}: ${own ? "jird.json" : "package.json"}: ${reason}`);
  checkKeys(own ?? {}, refuse);

  const bin = typeof npm.bin === "string" ? { [basename(String(npm.name ?? name))]: npm.bin } : npm.bin;
  const textOf = (value: unknown) => (typeof value === "string" ? value : undefined);

  return {
    description: text(own, "description", refuse) ?? textOf(npm.description) ?? "",
    version: textOf(npm.version),
    commands: commandsIn(own?.commands ?? bin ?? [], refuse),
    depend: texts(own?.depend ?? [], "depend", refuse).map((each) => dependency(each, origin, refuse)),
    build: text(own, "build", refuse) || undefined,
    npm,
  };
}

/** The real path of one of a package's files, which no link may take out of it. */
export function fileInside(folder: string, path: string, name: string): string {
  if (!existsSync(join(folder, path))) throw new Error(`${name} has no file ${quoted(path)}`);

  const real = realpathSync(join(folder, path));
  if (!real.startsWith(realpathSync(folder) + sep))
    throw new Error(`${name}: ${quoted(path)} leads out of the package`);

  return real;
}

/** Whether a name can stand in a folder, in PATH and at a prompt. */
export function isCommandName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.+:@-]{0,99}$/u.test(name);
}

function checkKeys(own: Table, refuse: Refuse): void {
  if (own.format !== undefined && !(own.format instanceof Literal && own.format.value === 1)) {
    throw refuse('this jird reads only "format": 1; a newer one is needed');
  }

  const unknown = Object.keys(own).find((key) => !keys.includes(key));
  if (unknown === undefined) return;

  const similar = closest(unknown, keys);
  throw refuse(
    `unknown key ${quoted(unknown)}; ${similar ? `did you mean ${similar}?` : "the keys are description, commands, depend and build"}`,
  );
}

function text(own: Table | undefined, key: string, refuse: Refuse): string | undefined {
  const value = own?.[key] ?? undefined;
  if (value !== undefined && typeof value !== "string") throw refuse(`"${key}" must be a string`);

  return value;
}

function texts(value: unknown, key: string, refuse: Refuse): string[] {
  if (!Array.isArray(value) || value.some((item) => typeof item !== "string"))
    throw refuse(`"${key}" must be a list of strings`);
  if (value.length > listLimit) throw refuse(`"${key}" is past the limit of ${listLimit} items`);

  return value;
}

function dependency(written: string, origin: string | undefined, refuse: Refuse): Address {
  try {
    return parseAddress(written, origin);
  } catch (error) {
    throw refuse((error as Error).message);
  }
}

function commandsIn(declared: unknown, refuse: Refuse): Map<string, string> {
  const paths = texts(isTable(declared) ? Object.values(declared) : declared, "commands", refuse);
  const names = isTable(declared) ? Object.keys(declared) : paths.map((path) => parse(path).name);
  const commands = new Map<string, string>();

  for (const [index, path] of paths.entries()) {
    const name = names[index] as string;

    if (isAbsolute(path) || normalize(path).split(sep)[0] === "..")
      throw refuse(`the command ${quoted(path)} leads out of the package`);
    if (path.includes("\\")) throw refuse(`write the path ${quoted(path)} with "/"`);
    if (!isCommandName(name)) throw refuse(`${quoted(name)} cannot name a command; use letters, digits, "-" and "_"`);
    if (commands.has(name)) throw refuse(`${commands.get(name)} and ${path} would both be the command ${name}`);

    commands.set(name, path);
  }

  return commands;
}
