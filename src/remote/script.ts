// Calls a shell script. Its `#:` lines are read here, so a compiled script needs no jird, and a bad call starts nothing.
import { ignoreErrors } from "../../std/errors.js";
import { UsageError } from "../getopt/error.js";
import type { Level } from "../getopt/level.js";
import { describeCommand } from "../multicall/called/description.js";
import { isVisible } from "../multicall/called/exposure.js";
import { keyedLine } from "../multicall/called/keyed-line.js";
import { opening, usualLine } from "../script/compile/markers.js";
import { exposureOf } from "../script/declaration/exposure.js";
import { readScriptFile } from "../script/declaration/file.js";
import { isRunnable, readScript } from "../script/declaration/script.js";
import type { Caller, CallRequest, OpenedTool, OpenSettings } from "./calls.js";
import { Child } from "./child.js";
import { readInput } from "./input.js";
import { withJirdInPath } from "./jird-in-path.js";
import { jirdCommand } from "./launch.js";
import { wordsOf } from "./script-words.js";
import { serve } from "./serving.js";

export function openScript(file: string, settings: OpenSettings): OpenedTool {
  const { realpathSync } = process.getBuiltinModule("node:fs");
  const { basename } = process.getBuiltinModule("node:path");

  const path = realpathSync(file);
  const source = readScriptFile(path).toString();
  const script = readScript(file, source);
  const { root, heading } = script;

  const isCompiled = source.includes(opening);
  if (!isCompiled && !source.includes("parse-args") && /\$\{?OPT_/.test(source)) {
    throw new Error(`${file} reads OPT_ variables that nothing sets; add ${usualLine}`);
  }

  const env = { ...process.env, ...settings.env };
  const linkedName = root.commands.has(basename(path)) ? basename(path) : undefined;
  const launch = [...interpreterOf(path, source), path];

  function isExposed(level: Level): boolean {
    const isReachable = !linkedName || level.path?.split(" ")[0] === root.commands.get(linkedName)?.id;

    return (
      isReachable &&
      isRunnable(script, level) &&
      (exposureOf(script, level).expose ?? (!!settings.all && isVisible(level)))
    );
  }

  const levels = new Map(
    script.levels.filter(isExposed).map((level) => [describeCommand(level, exposureOf(script, level)), level]),
  );

  const search = isCompiled ? undefined : withJirdInPath(settings.jird ?? jirdCommand(path), env.PATH);
  if (search) env.PATH = search.PATH;

  function prepare(call: CallRequest) {
    if ("words" in call) throw new UsageError("a shell script takes a call only as JSON");

    const line = keyedLine(levels.get(call.command) as Level, readInput(call.command, call.input));
    const words = wordsOf(root, line, linkedName, env);

    return (caller: Caller) => {
      const child = new Child([...launch, ...words], env, false);

      child.begin(undefined, withProgress(caller));
      return child;
    };
  }

  const name = heading.name ?? basename(path).replace(/\.\w*sh$/, "");
  const description = { name, version: heading.version, help: heading.about, commands: [...levels.keys()] };

  return serve({ description, prepare, close: async () => search?.remove() }, settings);
}

/** What runs a script that the system would not: one that is not executable, or has no clean `#!` line. */
function interpreterOf(path: string, source: string): string[] {
  const { accessSync, constants } = process.getBuiltinModule("node:fs");
  const line = /^\uFEFF?#!(.+)/.exec(source)?.[1];
  if (line === undefined) return ["sh"];

  const isExecutable = ignoreErrors(() => accessSync(path, constants.X_OK) ?? true);
  return isExecutable && source.startsWith(`#!${line}\n`) ? [] : line.trim().split(/\s+/);
}

/** A script tells of its progress as scripts do, in lines on standard error. */
function withProgress(caller: Caller): Caller {
  const { progress, stderr } = caller;
  if (!progress) return caller;

  const decoder = new TextDecoder();
  let unfinished = "";
  let done = 0;

  async function hear(bytes: Buffer): Promise<void> {
    const lines = (unfinished + decoder.decode(bytes, { stream: true })).split("\n");

    unfinished = (lines.pop() as string).slice(-200);
    done += lines.length;

    if (lines.length > 0) await progress?.({ label: lines.at(-1)?.slice(0, 200), done });
    await stderr?.(bytes);
  }

  return { ...caller, stderr: hear };
}
