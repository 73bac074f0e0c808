// What a user or a manifest calls a package: where it is, the one name that it is known by, and the version wanted.
import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { quoted } from "../../../std/printable.js";

export interface Address {
  /** `github.com/team/tools` for every URL of that repository, or a real path. */
  readonly name: string;
  /** What git is given. */
  readonly url: string;
  /** A tag, a branch or a commit. */
  readonly ref?: string | undefined;
}

const withScheme = /^[a-z][a-z\d+]*:\/\/[^/]*/i;
const likeScp = /^(?:[^/@:]+@)?[^/@:]{2,}:(?!\/\/)/;
const hosted = /^[a-z\d-]+(?:\.[a-z\d-]+)+\/[^/]/i;

/** Reads `PKG[@REF]`. A relative path starts from `folder`, and is refused if there is none. */
export function parseAddress(text: string, folder: string | undefined): Address {
  const refuse = (reason: string) => new Error(`${quoted(withoutPassword(text))} cannot name a package: ${reason}`);
  const isPath = (place: string) =>
    (folder !== undefined || isAbsolute(place)) && existsSync(resolve(folder ?? "", place));

  // git would take these for an option, or for a program to run.
  if (text === "" || text.length > 2000 || /^-|^\w+::|[\0-\x1f\x7f-\x9f]|^(\w+:\/\/)?([^/]*@)?-/.test(text)) {
    throw refuse("write github.com/owner/name, a git URL or a repository's path");
  }

  const { place, ref } = isPath(text) ? { place: text, ref: undefined } : splitRef(text);
  if (ref !== undefined && !isRefName(ref)) throw refuse(`${quoted(ref)} is no tag, branch or commit`);

  if (/^file:\/\//i.test(place)) return { name: realName(fileURLToPath(place)), url: place, ref };
  if (withScheme.test(place) || (likeScp.test(place) && !isPath(place)))
    return { name: hostedName(place), url: place, ref };

  if (isPath(place)) {
    const name = realName(resolve(folder ?? "", place));

    return { name, url: name, ref };
  }

  if (hosted.test(place)) return { name: hostedName(place), url: `https://${place}`, ref };
  if (folder === undefined && !isAbsolute(place))
    throw refuse("a package from another machine cannot depend on a relative path");
  throw refuse("there is no such folder, and it is no git URL or name like github.com/owner/name");
}

export function isRefName(ref: string): boolean {
  return /^[^-\0- \x7f~^:?*[\\][^\0- \x7f~^:?*[\\]*$/.test(ref) && !/\.\.|@\{/.test(ref);
}

/** An `@` before the host's name, or at the start of a folder's, belongs to the place. */
function splitRef(text: string): { place: string; ref: string | undefined } {
  const start = (withScheme.exec(text) ?? likeScp.exec(text))?.[0].length ?? 0;
  const offset = text.slice(start).search(/(?<=[^/])@|@(?=[^/]*$)/);

  return offset < 0
    ? { place: text, ref: undefined }
    : { place: text.slice(0, start + offset), ref: text.slice(start + offset + 1) };
}

function realName(path: string): string {
  return (existsSync(path) ? realpathSync(path) : resolve(path)).replace(/(?<=.)\/\.git$/, "");
}

function hostedName(place: string): string {
  const bare = withScheme.test(place) ? place.replace(/^[^/]*\/\//, "") : place.replace(/^([^/:]*):\/?/, "$1/");

  return bare
    .replace(/^[^/]*@/, "")
    .replace(/^[^/]*/, (host) => host.toLowerCase())
    .replace(/(\.git)?\/*$/, "");
}

/** The last part of a name, by which a package may be called where that is unique. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1).replace(/(?<=.)\.git$/, "");
}

/** A URL to show or to share. Over HTTP a token often stands in the user's place, so that goes too. */
export function withoutPassword(text: string): string {
  return text.replace(/(?<=\bhttps?:\/\/)[^/\s]*@/gi, "").replace(/(?<=:\/\/[^/\s:@]*):[^/\s]*(?=@)/g, "");
}
