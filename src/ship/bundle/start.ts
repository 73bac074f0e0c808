// The code that starts a tool. It must be valid as a script, as CommonJS and as an ES module, since Node chooses
// between the last two by the file's name and by any package.json above it.
import type { NamedContent } from "../read-tree.js";
import { firstPart } from "./split.js";

/** A compiled tool, ready to be written as a script or into an executable. */
export interface Program {
  identity: { name?: string; version?: string; commit?: string };
  parts: string[];
  /** Assets and addons. */
  files: NamedContent[];
  hasSourceMaps: boolean;
}

export interface Layout {
  /** What is read on demand. Each piece starts at a multiple of three bytes, from where base64 can be decoded. */
  payload: Buffer;
  /** The code that runs first. `host` must define `locate()` and `readPayload(start, size)`, and may add to `build`. */
  start(host: string): string;
}

/**
 * Defines how parts are compiled. What `eval` compiles can have a source map, and can call `import()` if the code
 * that calls `eval` can. So this runs in the script that Node itself has loaded.
 */
export const evaluator = 'globalThis[Symbol.for("jird.evaluate")]??=(code)=>(0,eval)(code)';

const moduleSystem = `
const embedded = { has: (name) => Object.hasOwn(index, name), read: (name) => readPayload(...index[name]) };
globalThis[Symbol.for("jird.build")] = Object.assign(build, { embedded });
let meta;
const jird = {
  embedded,
  modules: { __proto__: null },
  load(part, name) {
    if (!(name in jird.modules)) compile(part)(load, jird);
    return jird.modules[name]();
  },
  get meta() {
    if (meta) return meta;
    const filename = locate();
    const dirname = process.getBuiltinModule("node:path").dirname(filename);
    return (meta = { filename, dirname, url: process.getBuiltinModule("node:url").pathToFileURL(filename).href });
  },
};
const outside = () => process.getBuiltinModule("node:module").createRequire(jird.meta.filename);
const load = Object.assign((name) => outside()(name), { resolve: (...args) => outside().resolve(...args) });
function compile(part) {
  const { href } = process.getBuiltinModule("node:url").pathToFileURL(jird.meta.filename);
  const code = embedded.read("parts/" + part) + "\\n//# sourceURL=" + href + "#" + part;
  return globalThis[Symbol.for("jird.evaluate")](code);
}`;

// As under Node, a top-level await that never settles gives the status 13.
const running = `
let isSettled = false;
(main ?? compile(${firstPart}))(load, jird).then(() => { isSettled = true; });
process.prependOnceListener("beforeExit", () => {
  if (!isSettled && process.listenerCount("beforeExit") === 0) process.exitCode ??= 13;
});`;

export function layOut(program: Program): Layout {
  const { identity, parts, files, hasSourceMaps } = program;
  const first = parts[firstPart] ?? "";

  // Code from a code cache can have no source map, and cannot call `import()`.
  const isInline = !hasSourceMaps && !/\bimport\(/.test(first);

  const namedParts = parts.map((code, part): NamedContent => [`parts/${part}`, Buffer.from(code)]);
  const index: Record<string, [start: number, size: number]> = {};
  const pieces = [];
  let size = 0;

  for (const [name, content] of [...namedParts.slice(isInline ? 1 : 0), ...files]) {
    const padding = Buffer.alloc((3 - (content.length % 3)) % 3);

    index[name] = [size, content.length];
    pieces.push(content, padding);
    size += content.length + padding.length;
  }

  const start = (host: string) => `;(function (main) {
const build = ${JSON.stringify(identity)};
const index = ${JSON.stringify(index)};
${evaluator};${host}${moduleSystem}
${hasSourceMaps ? "process.setSourceMapsEnabled(true);" : ""}${running}
})(${isInline ? `${first}\n` : ""});
`;

  return { payload: Buffer.concat(pieces), start };
}
