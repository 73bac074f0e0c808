// Compiling is most of what a small tool costs at its start, so V8's bytecode for the start is shipped with it.
import { runProgram } from "../programs.js";

export interface CodeCache {
  bytes: Buffer;
  /** What `nodeBuild` gave in the Node that made it. */
  build: string;
}

/** An expression that tells builds of Node apart. V8's own check lets through caches that can crash it. */
export const nodeBuild = "[process.platform,process.arch,...Object.values(process.versions)].join()";

// V8 compiles a function when it is first called, unless told otherwise; and it refuses a cache that was
// saved under other flags. The tool's code is not run.
const maker = `
  const { setFlagsFromString } = require("node:v8");
  const { Script } = require("node:vm");
  const code = require("node:fs").readFileSync(0, "utf8");

  setFlagsFromString("--no-lazy");
  const script = new Script(code);
  setFlagsFromString("--lazy");

  process.stdout.write(JSON.stringify([script.createCachedData().toString("base64"), ${nodeBuild}]));`;

/** Has a Node compile all of a script. */
export async function makeCodeCache(code: string, node: string): Promise<CodeCache> {
  // With a fixed seed, the same code gives the same bytes.
  const output = await runProgram("Node could not compile the tool", node, ["--random-seed=1", "--eval", maker], {
    input: code,
  });
  const [encoded, build]: [string, string] = JSON.parse(output);

  return { bytes: Buffer.from(encoded, "base64"), build };
}
