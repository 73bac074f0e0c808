// What a tool does when no handler is to run: it has been given one of jird's own options, or no command.
import { currentOutputPort } from "../../std/ports/current.js";
import defer * as help from "../describe/help.js";
import type { CommandLine } from "../getopt/command-line.js";
import { usageError } from "../getopt/error.js";
import type { Level } from "../getopt/level.js";
import defer * as messages from "../getopt/messages.js";
import { type Invocation, programWords } from "./invocation.js";
import defer * as links from "./links.js";
import defer * as versions from "./versions.js";

export function act(invocation: Invocation, line: CommandLine): number {
  const { level, firstProblem } = line;

  // Help is for those who got the rest wrong, so it outranks every problem but not knowing whose help is meant.
  if (firstProblem?.code !== "unknown-command") {
    if (line.builtIn("help")) return showHelp(invocation, level);
    if (line.builtIn("version")) return show([versions.versionLine(invocation.tool)]);
  }

  if (firstProblem) throw messages.problemError(line, firstProblem);
  return line.hasBuiltIn ? manageLinks(invocation, line) : showHelp(invocation, level);
}

export function showHelp(invocation: Invocation, level: Level): number {
  help.printHelp(level, programWords(invocation, level).join(" "), currentOutputPort.get(), invocation.env);
  return 0;
}

/** Built-ins write their own lines, since an author's `valuePrinter` is meant for the author's results. */
export function show(lines: readonly string[]): number {
  currentOutputPort.get().write(lines.map((line) => `${line}\n`).join(""));
  return 0;
}

function manageLinks({ tool, root }: Invocation, line: CommandLine): number {
  const [action, other] = ["list", "install", "uninstall"].filter((id) => line.builtIn(id) !== undefined);
  const rival = other ? `--${other}` : line.level.path && `the command ${line.level.path}`;

  if (!action || (action === "list" && line.builtIn("stubs")))
    throw usageError(root, "missing-requirement", "--stubs needs --install");
  if (rival) throw usageError(root, "conflict", `--${action} cannot be used with ${rival}`);
  if (action === "list") return show(links.linkableNames(tool));

  const folder = line.builtIn(action) as string;
  if (folder === "") throw usageError(root, "invalid-value", `--${action} must be a directory, got ""`);

  return action === "install"
    ? links.install(tool, folder, Boolean(line.builtIn("stubs")))
    : links.uninstall(tool, folder);
}
