// A bundle is one JavaScript file: a launcher for sh, the code that starts the tool, a comment that holds
// that code's cache, and a comment that holds the payload.
import { makeCodeCache, nodeBuild } from "./code-cache.js";
import { evaluator } from "./runtime.js";
import shield from "./shield.json";
import { layOut, type Program } from "./start.js";

/** What follows the launcher, and is read at every start. Offsets are from its first byte. */
interface Head {
  codeSize: number;
  cacheStart: number;
  size: number;
  /** Where a "/" was taken out of the cache because it would have ended the comment. */
  slashes: number[];
  /** The Node that can use the cache. */
  build: string;
}

// The file stays open, so that a tool that is replaced while it runs goes on reading its own payload.
const host = (payloadSize: number) => `
const fs = process.getBuiltinModule("node:fs");
let script = typeof __filename === "string" ? __filename : process.argv[1];
if (script === "[eval]") {
  script = process.argv[1] = process.getBuiltinModule("node:path").resolve(process.argv[1]);
  process.execArgv = [];
  build.launch = ["/bin/sh"];
  for (const name of ["require", "module", "exports", "__filename", "__dirname"]) delete globalThis[name];
}
const file = fs.openSync(script);
const locate = () => fs.realpathSync.native(script);
function readPayload(start, size) {
  const text = Buffer.allocUnsafe(Math.ceil(size / 3) * 4);
  fs.readSync(file, text, 0, text.length, fs.fstatSync(file).size - ${payloadSize} + (start / 3) * 4);
  return Buffer.from(text.toString("latin1"), "base64").subarray(0, size);
}`;

/** The content of a bundle, with a code cache for the Node at the path `node`. */
export async function scriptBytes(program: Program, node: string): Promise<Buffer> {
  const { payload, start } = layOut(program);
  const encodedPayload = payload.toString("base64");
  const code = start(host(encodedPayload.length));

  // The cache is not in base64, since decoding that would take as long as compiling. V8 copies one that is not aligned.
  const { bytes, build } = await makeCodeCache(code, node);
  const codeSize = Buffer.byteLength(code);
  const cacheStart = Math.ceil((codeSize + "/*".length) / 8) * 8;

  const text = bytes.toString("latin1");
  const slashes = [...text.matchAll(/\*\//g)].map(({ index }) => cacheStart + index + 1);

  return Buffer.concat([
    Buffer.from(launcher({ codeSize, cacheStart, size: cacheStart + bytes.length, slashes, build })),
    Buffer.from(code + "/*".padEnd(cacheStart - codeSize)),
    Buffer.from(text.replaceAll("*/", "* "), "latin1"),
    Buffer.from(`*/\n//${encodedPayload}`),
  ]);
}

/**
 * `node -- FILE` would refuse a name such as tool-1.2 below a package.json of type "module", would read the whole
 * payload, and could not use the cache. So the launcher has Node read just the code and its cache.
 *
 * Node 22 looks for --experimental-config-file even after `--`. If an argument may be that, the shield has sh put a "+"
 * before each, and Node take it off. The `jird` command does the same.
 */
function launcher({ codeSize, cacheStart, size, slashes, build }: Head): string {
  const text = (ownSize: number) => {
    const loader = [
      'const fs=process.getBuiltinModule("fs"),filename=process.argv[1],file=fs.openSync(filename)',
      `const head=Buffer.allocUnsafeSlow(${size})`,
      `fs.readSync(file,head,0,${size},${String(ownSize).padStart(6)})`,
      "fs.closeSync(file)",
      `for(const at of[${slashes}])head[at]=47`,
      `const isSame=${nodeBuild}===${JSON.stringify(build).replaceAll("'", "\\x27")}`,
      `const cachedData=isSame?new Uint8Array(head.buffer,${cacheStart}):undefined`,
      evaluator,
      shield.node,
      'const{Script}=process.getBuiltinModule("vm")',
      `new Script(head.toString("utf8",0,${codeSize}),{filename,lineOffset:2,cachedData}).runInThisContext()`,
    ];

    return `#!/bin/sh\n":" //; ${shield.sh}; exec node -e '{${loader.join(";")}}' -- "$0" "$@"\n`;
  };

  return text(Buffer.byteLength(text(0)));
}
