import { makeCodeCache } from "../bundle/code-cache.js";
import { evaluate } from "../bundle/runtime.js";
import { layOut, type Program } from "../bundle/start.js";
import type { Base } from "./base.js";
import { executableHost } from "./host.js";

const host = `${executableHost}
function readPayload(start, size) {
  const payload = process.getBuiltinModule("node:sea").getRawAsset("payload");
  return Buffer.from(new Uint8Array(payload, start, size));
}`;

// In a new Node, an executable's main script can `import()` only built-in modules. A module of the ordinary loader can
// import any, and a hook supplies one with no file. A Node that is too old for hooks has no such limit.
const moduleEvaluator = `
let evaluate;
globalThis[Symbol.for("jird.evaluate")] = (code) => (evaluate ??= loadEvaluator())(code);
function loadEvaluator() {
  const { createRequire, registerHooks } = require("node:module");
  if (!registerHooks) return ${evaluate};
  const url = require("node:url").pathToFileURL(process.execPath + "-evaluate.cjs").href;
  const found = { url, format: "commonjs", source: "module.exports = ${evaluate}", shortCircuit: true };
  const hooks = registerHooks({ resolve: () => found, load: () => found });
  try { return createRequire(url)("jird:evaluate"); } finally { hooks.deregister(); }
}`;

// Node's own `useCodeCache` leaves most functions uncompiled, and warns whenever NODE_OPTIONS changes a flag of V8.
const main = `
const { getRawAsset } = require("node:sea");
const { Script } = require("node:vm");
const [code, cachedData] = ["code", "cache"].map((name) => Buffer.from(getRawAsset(name)));
${moduleEvaluator}
new Script(code.toString(), { filename: __filename, cachedData }).runInThisContext();
`;

/** The main script of an executable, and the assets that it reads. */
export async function executableContents(program: Program, { builder, isNative }: Base) {
  const { payload, start } = layOut(program);
  const code = start(host);

  // A code cache can crash on another kind of system than the one that made it. V8 passes over one of zeros.
  const cache = isNative ? (await makeCodeCache(code, builder)).bytes : Buffer.alloc(64);

  return { main, assets: { code, cache, payload } };
}
