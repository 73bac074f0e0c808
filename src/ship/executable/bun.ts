// An executable made from Bun. It holds the same parts as any bundle, which Bun only compiles to its bytecode.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { placesInPath } from "../../shell/search-path.js";
import { spinner } from "../../ui/index.js";
import type { BundleSettings } from "../bundle/settings.js";
import { layOut, type Program } from "../bundle/start.js";
import { checkPeers, findInstalled } from "../peers.js";
import { runProgram } from "../programs.js";
import { thisTarget } from "../targets.js";
import { programFromPackage } from "./download.js";
import { executableHost } from "./host.js";
import { inWorkFolder } from "./work-folder.js";

export interface Bun {
  /** The Bun that runs here. */
  builder: string;
  target: string;
  /** What the settings add to its command line. */
  options: string[];
}

/** Bun's name for each target that it has. */
const platforms: Record<string, string> = {
  "linux-x64": "linux-x64",
  "linux-arm64": "linux-aarch64",
  "darwin-x64": "darwin-x64",
  "darwin-arm64": "darwin-aarch64",
  "win-x64": "windows-x64",
  "win-arm64": "windows-aarch64",
};

const host = `${executableHost}
function readPayload(start, size) {
  payload ??= process.getBuiltinModule("node:fs").readFileSync(payloadFile);
  return Buffer.from(payload.subarray(start, start + size));
}`;

/** The project's Bun, or else the one on PATH. Settings that Bun cannot follow are refused. */
export async function findBun(settings: BundleSettings, root: string): Promise<Bun> {
  const { node, config, target = thisTarget(), external = [] } = settings;
  const refuse = (what: string, reason: string) => new Error(`${what} cannot go with --runtime bun: ${reason}`);
  const platform = platforms[target];

  if (node !== undefined) throw refuse("--node", "the executable holds no Node");
  if (config !== "release") throw refuse(`--config ${config}`, "Bun would not read the source maps");
  if (!platform) throw refuse(`the target ${target}`, `Bun has only ${Object.keys(platforms).join(", ")}`);

  const manifest = findInstalled("bun/package.json", root);
  const onPath = placesInPath(process.platform === "win32" ? "bun.exe" : "bun", process.env.PATH).find(existsSync);
  if (!onPath) checkPeers(["bun"], root);

  const builder = manifest ? join(dirname(manifest), "bin/bun.exe") : (onPath as string);
  const version = await runProgram(`${builder} does not run`, builder, ["--version"]);
  if (/^(0|1\.[0-2])\./.test(version)) throw new Error(`${builder} is Bun ${version}, and jird needs 1.3 or later`);

  // Without this, Bun reads no package.json at run time, and so cannot find a package's main file.
  const options = external.length > 0 ? ["--compile-autoload-package-json"] : [];
  if (target === thisTarget()) return { builder, target, options };

  const binary = target.startsWith("win-") ? "bin/bun.exe" : "bin/bun";
  const base = await programFromPackage(`@oven/bun-${platform}`, version, binary, root);

  return { builder, target, options: [...options, `--target=bun-${platform}`, `--compile-executable-path=${base}`] };
}

/** Refuses a program that imports a module of Node's that Bun lacks, or has an addon that needs V8. */
export async function checkForBun({ files }: Program, builtIns: string[], { builder }: Bun): Promise<void> {
  const probe = `for (const name of ${JSON.stringify([...new Set(builtIns)])}) {
    try { process.getBuiltinModule(name) ?? console.log(name); } catch { console.log(name); }
  }`;
  const lacking = await inWorkFolder({ "probe.js": probe }, (cwd) =>
    runProgram("Bun could not list its modules", builder, ["probe.js"], { cwd }),
  );

  const forV8 = files.filter(([name, bytes]) => /^\w+-.*\.node$/.test(name) && !bytes.includes("napi_"));
  const faults = [
    ...lacking.split("\n").flatMap((name) => (name ? `it lacks the module ${name}` : [])),
    ...forV8.map(([name]) => `the addon ${name.slice(name.indexOf("-") + 1)} does not use Node-API`),
  ];

  if (faults.length > 0) throw new Error(`the tool cannot run on Bun: ${faults.join("; ")}. Leave out --runtime bun`);
}

export function buildWithBun(program: Program, { builder, target, options }: Bun): Promise<Buffer> {
  // Bytecode costs nothing until it runs, so no part waits in the payload.
  const { payload, start } = layOut(program, () => true);
  const hint = program.usesStreams ? "" : '\nglobalThis[Symbol.for("jird.leavesStreamsAlone")] = true;';
  const main = `const payloadFile = require("./payload.bin"); let payload;\n${start(host + hint)}`;

  const output = target.startsWith("win-") ? "tool.exe" : "tool";
  const always = ["--compile", "--bytecode", "--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const args = ["build", ...always, ...options, "--loader=.bin:file", `--outfile=${output}`, "main.cjs"];

  return inWorkFolder({ "main.cjs": main, "payload.bin": payload }, async (cwd) => {
    await spinner("Building the executable", () => runProgram("Bun could not build", builder, args, { cwd }));
    return readFileSync(join(cwd, output));
  });
}
