import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { log, spinner } from "../../ui/index.js";
import type { Program } from "../bundle/start.js";
import { findPeer } from "../peers.js";
import { runProgram } from "../programs.js";
import { type Base, fuse } from "./base.js";
import { executableContents } from "./contents.js";
import { inWorkFolder } from "./work-folder.js";

/** A copy of the base with the program inside it. */
export async function buildExecutable(program: Program, base: Base, root: string): Promise<Buffer> {
  const postject = join(dirname(findPeer("postject", root)), "cli.js");
  const { main, assets } = await executableContents(program, base);

  const configuration = {
    main: "main.js",
    output: "blob",
    assets: Object.fromEntries(Object.keys(assets).map((name) => [name, name])),
    disableExperimentalSEAWarning: true,
  };

  const files = { ...assets, "main.js": main, "sea.json": JSON.stringify(configuration), tool: base.bytes };

  return inWorkFolder(files, async (folder) => {
    await spinner("Building the executable", () => inject(folder, base, postject));
    return readFileSync(join(folder, "tool"));
  });
}

async function inject(folder: string, base: Base, postject: string): Promise<void> {
  const node = (failure: string, ...args: string[]) => runProgram(failure, base.builder, args, { cwd: folder });
  const codesign = (...args: string[]) => runProgram("codesign failed", "codesign", [...args, "tool"], { cwd: folder });

  const isForMac = base.target.startsWith("darwin-");
  const canSign = isForMac && process.platform === "darwin";

  await node("Node could not prepare the script", "--experimental-sea-config", "sea.json");
  if (canSign) await codesign("--remove-signature");

  // In this process, postject would stop the progress line and print its harmless warnings.
  const options = ["--sentinel-fuse", fuse, "--macho-segment-name", "NODE_SEA"];
  await node("postject failed", postject, "tool", "NODE_SEA_BLOB", "blob", ...options);

  if (canSign) await codesign("--sign", "-");
  else if (isForMac) log.warn("macOS runs only signed programs; there, run: codesign --force --sign - FILE");
}
