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
  hasAddons: boolean;
}

export interface Layout {
  /** What is read on demand. Each piece starts at a multiple of three bytes, from where base64 can be decoded. */
  payload: Buffer;
  /** The code that runs first. `host` must define `locate()` and `readPayload(start, size)`, and may add to `build`. */
  start(host: string): string;
}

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
  const name = jird.meta.filename + "#" + part;
  const module = new (process.getBuiltinModule("node:module"))(name);
  module._compile(embedded.read("parts/" + part).toString(), name);
  return module.exports;
}`;

// Spares the milliseconds in which Node frees its heap. With another status, Node may still have an error to print.
const quickExit = `
  process.on("exit", function exitIfLast(status) {
    if (status === 0 && process.listeners("exit").at(-1) === exitIfLast) process.exit();
  });`;

// As under Node, a top-level await that never settles gives the status 13. Addons may clean up as the heap is freed.
const running = ({ hasAddons }: Program) => `
let isSettled = false;
(main ?? compile(${firstPart}))(load, jird).then(() => { isSettled = true; });
process.prependOnceListener("beforeExit", () => {
  if (!isSettled && process.listenerCount("beforeExit") === 0) process.exitCode ??= 13;${hasAddons ? "" : quickExit}
});`;

export function layOut(program: Program): Layout {
  const { identity, parts, files, hasSourceMaps } = program;
  const first = parts[firstPart] ?? "";

  // Only a module that Node's loader compiles can have a source map, or call `import()`.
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
const index = ${JSON.stringify(index)};${host}${moduleSystem}
${hasSourceMaps ? "process.setSourceMapsEnabled(true);" : ""}${running(program)}
})(${isInline ? `(function (module) {\n${first}\nreturn module.exports;\n})({})` : ""});
`;

  return { payload: Buffer.concat(pieces), start };
}
