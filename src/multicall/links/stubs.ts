// Launchers that stand in for links, on Windows and behind package managers' shims.
import { ignoreErrors } from "../../../std/errors.js";
import { quoteShellWords, singleQuote } from "../../shell/quote.js";
import { buildInfo } from "../dispatch/build-info.js";
import { nameVariable } from "../dispatch/invoked-name.js";

const fs = process.getBuiltinModule("node:fs");
const { dirname, join, relative, resolve, sep } = process.getBuiltinModule("node:path");

/** Followed by the target as JSON, from the stub's folder. Users keep stubs, so this line must always be recognised. */
const marker = "jird stub for ";

/** The words before the tool's file in a command that starts it. */
export function launchWords(): readonly string[] {
  const { executable, launch } = buildInfo();

  return launch ?? (executable ? [] : [process.versions.bun ? "bun" : "node", "--"]);
}

/** The stubs for one command, by file name. */
export function stubsFor(
  name: string,
  folder: string,
  target: string,
  platform = process.platform,
): Map<string, string> {
  const launch = launchWords();

  // Within the tool's own package the path is relative, so that the stubs can be published with it.
  const realFolder = fs.realpathSync(folder);
  const root = packageRoot(dirname(target));
  const isRelative = root !== undefined && root === packageRoot(realFolder) && root !== process.env.HOME;
  const path = isRelative ? relative(realFolder, target) : target;

  const stubs = new Map([[name, shellStub(name, launch, path, isRelative)]]);
  if (platform === "win32") stubs.set(`${name}.cmd`, windowsStub(name, launch, path, isRelative));
  return stubs;
}

export function isStubOf(path: string, target: string): boolean {
  const recorded = ignoreErrors(() => {
    const [, line = ""] = fs.readFileSync(path, "utf8").split(/\r?\n/);
    const [, json = ""] = new RegExp(`^(?:#|@rem) ${marker}(".*")$`).exec(line) ?? [];

    return resolve(fs.realpathSync(dirname(path)), JSON.parse(json));
  });

  return recorded === target;
}

function packageRoot(folder: string): string | undefined {
  if (fs.existsSync(join(folder, "package.json"))) return folder;

  return dirname(folder) === folder ? undefined : packageRoot(dirname(folder));
}

function shellStub(name: string, launch: readonly string[], path: string, isRelative: boolean): string {
  const file = (isRelative ? '"$(dirname "$(readlink -f "$0")")"/' : "") + singleQuote(path.replaceAll(sep, "/"));
  const command = launch.length > 0 ? `${quoteShellWords(launch)} ${file}` : file;

  return `#!/bin/sh\n# ${marker}${JSON.stringify(path)}\nexport ${nameVariable}=${singleQuote(name)}\nexec ${command} "$@"\n`;
}

function windowsStub(name: string, launch: readonly string[], path: string, isRelative: boolean): string {
  const literal = (text: string) => text.replaceAll("%", "%%");
  const { runner } = buildInfo();

  // jird would take the variable for its own, and Windows has no sh to move it to an option.
  const command = runner ? [...runner, "run", "--as", name] : launch;
  const words = [...command.map(literal), (isRelative ? "%~dp0" : "") + literal(path)].map((word) => `"${word}"`);

  const lines = [
    "@setlocal",
    `@rem ${marker}${JSON.stringify(path)}`,
    `@set "${nameVariable}=${runner ? "" : literal(name)}"`,
    `@${words.join(" ")} %*`,
  ];
  return `${lines.join("\r\n")}\r\n`;
}
