// A tool's description of itself, for `meta` and for `--help=FORMAT`.
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { quoted } from "../../../std/printable.js";
import { specJson } from "../../describe/json.js";
import { manPage } from "../../describe/man.js";
import { markdownPage } from "../../describe/markdown.js";
import type { Level } from "../../getopt/level.js";
import { buildInfo } from "../dispatch/build-info.js";
import { type Invocation, programWords, toolName } from "../dispatch/invocation.js";

export type Format = "json" | "man" | "markdown";

export function showDocument(invocation: Invocation, level: Level, format: Format): number {
  const { tool, env = process.env } = invocation;
  const program = programWords(invocation, level).join(" ");
  const version = tool.settings.version ?? buildInfo().version;
  const source = `${toolName(tool)} ${version ?? ""}`;

  const writers = {
    json: () => specJson(level, program, version),
    man: () => manPage(level, program, { source, date: pageDate(env.SOURCE_DATE_EPOCH) }),
    markdown: () => markdownPage(level, program),
  };

  currentOutputPort.get().write(writers[format]());
  return 0;
}

/** SOURCE_DATE_EPOCH is how packagers make a build give the same bytes every time. */
function pageDate(epoch: string | undefined): Date {
  if (!epoch) return new Date();
  if (!/^\d{1,11}$/.test(epoch)) throw new Error(`SOURCE_DATE_EPOCH must be a number of seconds, got ${quoted(epoch)}`);

  return new Date(Number(epoch) * 1000);
}
