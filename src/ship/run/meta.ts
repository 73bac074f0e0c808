// Code that tells a translation where its source is.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";

const quote = JSON.stringify;

export function requireAt(file: string): string {
  return `process.getBuiltinModule("node:module").createRequire(${quote(file)})`;
}

export function metaOf(file: string, entry: string): string {
  const known = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file), main: file === entry };

  return `{ ...${quote(known)}, resolve(specifier) {
    if (/^[./]|^\\w+:/.test(specifier)) return new URL(specifier, ${quote(known.url)}).href;
    return process.getBuiltinModule("node:url").pathToFileURL(${requireAt(file)}.resolve(specifier)).href;
  } }`;
}
