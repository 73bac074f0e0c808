// Answers a Tab for a tool. This file and its imports are all that most Tabs load.
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { complete } from "../../describe/completion/engine.js";
import type { Completion } from "../../describe/completion/offers.js";
import { UnfinishedLine } from "../../describe/completion/probes.js";
import { answerWith, type Request } from "../../describe/completion/request.js";
import type { Level } from "../../getopt/level.js";
import { type Call, currentInvocation, type Invocation, resolveInvocation } from "../dispatch/invocation.js";
import { namesCommand } from "../registry/names.js";
import type { Tool } from "../registry/tool.js";

export async function answerTab(tool: Tool, call: Call): Promise<number> {
  const reply = await answerWith(call.args, (request) => completeFor(tool, call, request));

  currentOutputPort.get().write(reply);
  currentOutputPort.get().flush();

  // A completer or the tool's module may have left a timer or a socket, and the shell waits for the process.
  if (call.ownsProcess) process.exit(0);
  return 0;
}

export function completeFor(tool: Tool, call: Call, { name, words, prefix }: Request): Promise<Completion> {
  // After a link's name, a script runs the tool by its own name, and so only the typed one tells of the link.
  const isLinkName = name !== tool.settings.name && namesCommand(tool, name);
  const invocation = resolveInvocation(tool, isLinkName ? { ...call, argv0: name } : call, words);
  const find = () => completeInvocation(invocation, words, prefix);

  if (!call.ownsProcess) return currentInvocation.run(invocation, find);

  currentInvocation.set(invocation);
  return find();
}

/** Until a word names a command, the line may also be meant for the author's default. */
async function completeInvocation(invocation: Invocation, words: readonly string[], prefix: string) {
  const { tool, root, linkedName, env, ownsProcess } = invocation;

  // The names follow the arguments that the tool takes before any command.
  const place = root.leading.length;
  const scan = (names: readonly string[]) =>
    new UnfinishedLine(root, words.length < place ? words : words.toSpliced(place, 0, ...names));

  const line = scan(linkedName === undefined ? [] : [linkedName]);
  const own = () => complete({ line, prefix, env, ownsProcess });

  const problem = line.firstProblem?.code === "missing-value" ? undefined : line.firstProblem;
  const mayBeForDefault = problem ? problem.level === root : line.level === root && !line.hasBuiltIn;
  if (tool.defaultName === undefined || tool.main || linkedName !== undefined) return own();

  const isPastNames = endsNames(root, words);
  if (!mayBeForDefault && !isPastNames) return own();

  const fallback = await complete({ line: scan(tool.defaultName.split(" ")), prefix, env, ownsProcess });
  if (problem || isPastNames) return fallback;

  const { lead, offers } = await own();
  const others = fallback.offers.filter(({ value }) => !offers.some((offer) => offer.value === value));

  return offers.length === 0 ? fallback : { lead, offers: [...offers, ...others] };
}

/** Whether a `--` comes before any command. No word after it names one. */
function endsNames(root: Level, words: readonly string[]): boolean {
  if (!words.includes("--")) return false;

  const { level, pending } = new UnfinishedLine(root, words.slice(0, words.indexOf("--"))).scanner;
  return level === root && !pending;
}
