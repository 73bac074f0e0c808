// What stands in for Node's module loader in a bundle. start.ts gives it `build`, `layout` and `inline`.
import { cacheFolder, publishFile } from "../cache.js";
import { makePlaces } from "../source/places.js";
import { firstPart } from "./split.js";

/** The code of a function that runs code in the global scope. */
export const evaluate = "(code)=>(0,eval)(code)";

/**
 * Defines how parts are compiled. What `eval` compiles can have a source map, and can call `import()` if the code
 * that calls `eval` can. So this runs in the script that Node itself has loaded.
 */
export const evaluator = `globalThis[Symbol.for("jird.evaluate")]??=${evaluate}`;

// Only the entry has the bundle's own path, so that no other module takes itself for the main one.
const moduleSystem = `
const builtIn = process.getBuiltinModule;
const evaluate = globalThis[Symbol.for("jird.evaluate")];
const embedded = { has: (name) => Object.hasOwn(layout.index, name), read: (name) => readPayload(...layout.index[name]) };
globalThis[Symbol.for("jird.build")] = Object.assign(build, { embedded });
let home, loader;
const pathOf = (name) => (home ??= locate()) + (name === layout.entry ? "" : "#" + name.replaceAll("/", "#"));
const outside = () => (loader ??= builtIn("node:module").createRequire(pathOf(layout.entry)));
const load = Object.defineProperties((name) => builtIn(name) ?? outside()(name), {
  resolve: { get: () => outside().resolve },
  cache: { get: () => outside().cache },
  extensions: { get: () => outside().extensions },
});
const jird = {
  embedded,
  require: load,
  import: (url) => evaluate("(url) => import(url)")(url),
  places: ${makePlaces}(layout.start, pathOf),
  get meta() { return jird.places[layout.entry].meta; },
  modules: { __proto__: null },
  load(part, name) {
    if (!(name in jird.modules)) compile(part)(load, jird);
    return jird.modules[name]();
  },
};
function compile(part) {
  return inline[part] ?? evaluate(embedded.read(layout.folder + "/" + part) + "\\n//# sourceURL=" + jird.meta.url + "#" + part);
}`;

// As under Node, a top-level await that never settles gives the status 13.
const running = `
if (layout.hasSourceMaps) process.setSourceMapsEnabled(true);
if (layout.folder !== "parts") process.argv[1] = pathOf(layout.start);
let isSettled = false;
compile(${firstPart})(load, jird).then(() => { isSettled = true; });
process.prependOnceListener("beforeExit", () => {
  if (!isSettled && process.listenerCount("beforeExit") === 0) process.exitCode ??= 13;
});`;

/**
 * `Worker` and `fork` need a file. One is unpacked to the cache, with the payload and all else that a start needs.
 * An executable is given that file as an argument, and starts the child that the file's name stands for.
 */
export const childScripts = `
const childNames = Object.keys(layout.index).flatMap((name) => /^children\\/(.*)\\/0$/.exec(name)?.[1] ?? []);
const childLayout = (name) => ({ ...layout, start: name, folder: "children/" + name });
function childFile(name) {
  const place = builtIn("node:crypto").createHash("sha256").update(pathOf(name) + JSON.stringify(build)).digest("hex");
  return layout.digest + "-" + place.slice(0, 20) + ".cjs";
}
jird.childScript = (name) => {
  const path = builtIn("node:path").join((${cacheFolder})("children"), childFile(name));
  if (!builtIn("node:fs").existsSync(path)) {
    const given = { build, layout: childLayout(name), home, payload: readPayload(0, layout.size).toString("base64") };
    (${publishFile})(path, "const given = " + JSON.stringify(given) + ";" + embedded.read("child-start"));
  }
  return path;
};
const forked = build.executable && process.send && layout.folder === "parts" && childNames.find((name) => process.argv[2]?.endsWith(childFile(name)));
if (forked) {
  process.argv.splice(2, 1);
  Object.assign(layout, childLayout(forked));
  inline = [];
}`;

export function runtime(host: string, additions: string): string {
  return `${evaluator};${host}${moduleSystem}${additions}${running}`;
}

const childHost = `
const locate = () => given.home;
const readPayload = (start, size) => Buffer.from(given.payload.slice((start / 3) * 4, Math.ceil((start + size) / 3) * 4), "base64").subarray(0, size);`;

/** The code of a child's file, after the line that defines `given`. */
export const childStart = `(function (inline) { const { build, layout } = given; ${runtime(childHost, childScripts)} })([]);`;
