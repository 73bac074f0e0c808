// The one way to call a tool from outside. What kind of file it is decides how it is started.

import { naming, statusAt } from "../../std/ports/system/descriptor.js";
import type { OpenedTool, OpenSettings } from "./calls.js";
import { isBundle, startOfFile } from "./file-start.js";
import { jirdCommand, nodeCommand } from "./launch.js";
import { openProgram } from "./program.js";
import { checkLimits } from "./serving.js";

/** How an executable starts on Linux, on macOS and on Windows. */
const executableStart = /^(\x7fELF|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe|MZ)/;

/** Asks a tool, a bundle, an executable or a `#:` script what it exposes. It is never imported into this process. */
export async function openTool(file: string, settings: OpenSettings = {}): Promise<OpenedTool> {
  const path = process.getBuiltinModule("node:path").resolve(file);
  const open = (...command: string[]) => openProgram(file, [...command, path], settings);

  checkLimits(settings);

  if (statusAt(file)?.isFile() === false) throw new Error(`${file} is not a file; name a tool or a script`);

  const head = naming(file, () => startOfFile(file));
  if (/\.([cm]?ts|[jt]sx)$/.test(path)) return open(...(settings.jird ?? jirdCommand(path)), "run");

  if (isBundle(head) && process.platform !== "win32") return open("/bin/sh");
  if (/\.[cm]?js$/.test(path) || /^#!.*(\bnode\s*\n|\n":" \/\/;)/.test(head)) return open(...nodeCommand());

  // An executable, a stub or a tool for another runtime. Any other script, if it were asked, would just do its work.
  if (executableStart.test(head) || /^#!.*\b(jird|node|bun|tsx)\b|\bJIRD_ARGV0=/.test(head)) return open();

  if (settings.needsWords)
    throw new Error(`${file} is no module or jird tool; a shell script is served by MCP or HTTP`);

  return (await import("./script.js")).openScript(file, settings);
}
