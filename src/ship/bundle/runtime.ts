// The code that starts a bundle. It must be valid both as CommonJS and as an ES module, since Node chooses
// between them by the file's name and by any package.json above it.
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

/** The name of the executable's asset that holds the payload. */
export const payloadAsset = "payload";

/**
 * `node -- FILE` would refuse a name such as tool-1.2 below a package.json of type "module", and would read the
 * whole payload. So the launcher has Node read and run just the code, which is the file's first `size` bytes.
 */
function launcher(size: number): string {
  const loader = [
    'const f=process.getBuiltinModule("fs"),p=process.argv[1],d=f.openSync(p)',
    `b=Buffer.allocUnsafeSlow(${String(size).padStart(10)});f.readSync(d,b);f.closeSync(d)`,
  ].join(",");

  return `#!/bin/sh\n":" //; exec node -e '{${loader};process.getBuiltinModule("vm").runInThisContext(b.toString(),p)}' -- "$0" "$@"\n`;
}

// The file stays open, so that a tool that is replaced while it runs goes on reading its own payload.
const scriptHost = (payloadSize: number) => `
const fs = process.getBuiltinModule("node:fs");
const { resolve } = process.getBuiltinModule("node:path");
let script = typeof __filename === "string" ? __filename : process.argv[1];
if (script === "[eval]") {
  script = process.argv[1] = resolve(process.argv[1]);
  process.execArgv = [];
  build.launch = ["/bin/sh"];
  for (const name of ["require", "module", "exports", "__filename", "__dirname"]) delete globalThis[name];
}
const file = fs.openSync(script);
const locate = () => fs.realpathSync(script);
function readPayload(start, size) {
  const text = Buffer.allocUnsafe(Math.ceil(size / 3) * 4);
  fs.readSync(file, text, 0, text.length, fs.fstatSync(file).size - ${payloadSize} + (start / 3) * 4);
  return Buffer.from(text.toString("latin1"), "base64").subarray(0, size);
}`;

const executableHost = `
build.executable = true;
const locate = () => process.execPath;
function readPayload(start, size) {
  const payload = process.getBuiltinModule("node:sea").getRawAsset("${payloadAsset}");
  return Buffer.from(new Uint8Array(payload, start, size));
}`;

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

/** One JavaScript file: the launcher, the code, and the payload as a comment. */
export function scriptText(program: Program): string {
  const { payload, start } = arrange(program);
  const encoded = payload.toString("base64");
  const code = start(scriptHost(encoded.length));

  return `${launcher(Buffer.byteLength(launcher(0) + code))}${code}//${encoded}`;
}

/** The main script of an executable, and the asset that it reads. */
export function executableContents(program: Program): { main: string; payload: Buffer } {
  const { payload, start } = arrange(program);

  return { main: start(executableHost), payload };
}

/** Lays out the payload: what is read on demand. `start` gives the code that runs first. */
function arrange({ identity, parts, files, hasSourceMaps }: Program) {
  const first = parts[firstPart] ?? "";

  // Only a module that Node's loader compiles can have a source map, or call `import()`.
  const isInline = !hasSourceMaps && !/\bimport\(/.test(first);

  const namedParts = parts.map((code, part): NamedContent => [`parts/${part}`, Buffer.from(code)]);
  const index: Record<string, [start: number, size: number]> = {};
  const pieces = [];
  let size = 0;

  for (const [name, content] of [...namedParts.slice(isInline ? 1 : 0), ...files]) {
    // Base64 can be decoded from any multiple of three bytes.
    const padding = Buffer.alloc((3 - (content.length % 3)) % 3);

    index[name] = [size, content.length];
    pieces.push(content, padding);
    size += content.length + padding.length;
  }

  const start = (host: string) => `;(function (main) {
const build = ${JSON.stringify(identity)};
const index = ${JSON.stringify(index)};${host}${moduleSystem}
${hasSourceMaps ? "process.setSourceMapsEnabled(true);" : ""}
(main ?? compile(${firstPart}))(load, jird);
})(${isInline ? `(function (module) {\n${first}\nreturn module.exports;\n})({})` : ""});
`;

  return { payload: Buffer.concat(pieces), start };
}
