// Code that tells a translation where its source is.
import { pathToFileURL } from "node:url";
import type { BuildOptions } from "esbuild";
import { makePlaces, placeDefinitions } from "../source/places.js";

const quote = JSON.stringify;

/** Where a thread or a child process keeps the path of its own main module. */
const childEntry = 'globalThis[Symbol.for("jird.entry")]';

export function requireAt(file: string): string {
  return `process.getBuiltinModule("node:module").createRequire(${quote(file)})`;
}

/** The options that give a translation `require` and `__jird`. */
export function wrapping(source: string, entry: string, isCommonJs: boolean): BuildOptions {
  const places = `${makePlaces}(${childEntry} ?? ${quote(entry)}, (path) => path)`;
  const jird = `{ places: ${places}, get meta() { return this.places[${quote(source)}].meta; } }`;
  const define = placeDefinitions;

  if (!isCommonJs) return { define, banner: { js: `const require = ${requireAt(source)}, __jird = ${jird};` } };

  // In a function, the source's own "use strict" still comes first.
  const footer = { js: `}).call(exports, ${requireAt(source)}, ${jird});` };
  return { define, format: "cjs", banner: { js: "(function (require, __jird) {" }, footer };
}

/** A module for `Worker` or `fork`, which starts a translation as if it were its source. */
export function childStarter(source: string, translation: string): string {
  return `process.argv[1] = ${childEntry} = ${quote(source)};
process.setSourceMapsEnabled(true);
await import(${quote(pathToFileURL(translation).href)});`;
}
