// What a tool does when no function is to run: it has been given one of jird's own options, or no command.
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { printHelp } from "../../describe/help.js";
import type { CommandLine } from "../../getopt/command-line.js";
import { usageError } from "../../getopt/error.js";
import type { Level } from "../../getopt/level.js";
import { missingCommandError, problemError } from "../../getopt/messages.js";
import { type Invocation, programWords } from "../dispatch/invocation.js";
import { install, linkableNames, uninstall } from "../links/links.js";
import { type Format, showDocument } from "./documents.js";
import { versionLine } from "./versions.js";

export function act(invocation: Invocation, line: CommandLine): number | Promise<number> {
  const { level, firstProblem } = line;

  // Help is for those who got the rest wrong, so it outranks every problem but not knowing whose help is meant.
  if (firstProblem?.code !== "unknown-command") {
    if (line.builtIn("help")) return showHelp(invocation, level);
    if (line.builtIn("version")) return show([versionLine(invocation.tool)]);
  }

  const format = helpFormat(line);
  if (format) return showDocument(invocation, level, format);
  if (line.builtIn("completion") !== undefined) return showCompletion(invocation, line);

  if (firstProblem) throw problemError(line, firstProblem);
  if (line.hasBuiltIn) return manageLinks(invocation, line);

  // The command's name may have been taken for the argument before it.
  if (level.leading.some(({ index }) => line.given[index] !== undefined)) throw missingCommandError(level);
  return showHelp(invocation, level);
}

export function showHelp(invocation: Invocation, level: Level): number {
  printHelp(level, programWords(invocation, level).join(" "), currentOutputPort.get(), invocation.env);
  return 0;
}

/** Built-ins write their own lines, since an author's `valuePrinter` is meant for the author's results. */
export function show(lines: readonly string[]): number {
  currentOutputPort.get().write(lines.map((line) => `${line}\n`).join(""));
  return 0;
}

/** `--help=man` takes no name from the author. To the scanner, `--help` is still a flag, so `-hv` stays two flags. */
function helpFormat({ firstProblem, scanner }: CommandLine): Format | undefined {
  if (firstProblem?.code !== "unexpected-value" || !firstProblem.options[0]?.slot.settings.builtIn) return undefined;

  return /^--help=(json|man|markdown)$/.exec(scanner.words[firstProblem.index] ?? "")?.[1] as Format;
}

async function showCompletion(invocation: Invocation, line: CommandLine): Promise<number> {
  await (await import("./shell-script.js")).answerCompletionOption(invocation, line);
  return 0;
}

function manageLinks({ tool, root }: Invocation, line: CommandLine): number {
  const [action, other] = ["list", "install", "uninstall"].filter((id) => line.builtIn(id) !== undefined);
  const rival = other ? `--${other}` : line.level.path && `the command ${line.level.path}`;

  if (!action || (action === "list" && line.builtIn("stubs")))
    throw usageError(root, "missing-requirement", "--stubs needs --install");
  if (rival) throw usageError(root, "conflict", `--${action} cannot be used with ${rival}`);
  if (action === "list") return show(linkableNames(tool));

  const folder = line.builtIn(action) as string;
  if (folder === "") throw usageError(root, "invalid-value", `--${action} must be a directory, got ""`);

  return action === "install" ? install(tool, folder, Boolean(line.builtIn("stubs"))) : uninstall(tool, folder);
}
