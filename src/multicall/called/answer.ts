// A tool that a server has started: it waits for one request, and answers it as its whole run.
import { currentErrorPort, currentOutputPort, forceCurrentOutputs } from "../../../std/ports/standard/current.js";
import { timerDelay } from "../../../std/timer-delay.js";
import { isGetoptError } from "../../getopt/error.js";
import { buildInfo } from "../dispatch/build-info.js";
import { dispatch } from "../dispatch/dispatch.js";
import { type Invocation, resolveInvocation, toolName } from "../dispatch/invocation.js";
import { gracePeriod, processRun } from "../life/current-run.js";
import type { Tool } from "../registry/tool.js";
import { callVariable } from "./call-word.js";
import { readRequest, send } from "./channel.js";
import { describeCommand } from "./description.js";
import { exposureAt, isExposed, levelsFrom } from "./exposure.js";
import { lineOfKeys, lineOfWords } from "./guarded-line.js";
import { type Description, protocolVersion, startMarker } from "./protocol.js";
import { sendResult } from "./result.js";

export async function answerCall(tool: Tool): Promise<void> {
  // A tool that this one starts must not take the call for its own.
  delete process.env[callVariable];

  for (const port of [currentOutputPort, currentErrorPort]) port.get().write(startMarker);
  forceCurrentOutputs();
  await drainStreams();

  // JSON has no Infinity.
  const patience = timerDelay(tool.settings.gracePeriod ?? gracePeriod.get());
  send({ ready: { version: protocolVersion, gracePeriod: patience } });

  const request = readRequest();
  if (!request) process.exit(0);

  if ("describe" in request) {
    send({ description: describeTool(tool, request.all) });
    process.exit(0);
  }

  const isKeyed = "path" in request;

  const scan = (invocation: Invocation) => {
    tellServer();
    processRun().isKeyed = isKeyed;

    return isKeyed
      ? lineOfKeys(invocation, request.path, request.given, request.all)
      : lineOfWords(invocation, request.words, request.all);
  };

  const print = isKeyed ? (result: unknown) => sendResult(result, request.print) : undefined;

  tool.settings = { ...tool.settings, responseFiles: false };
  await dispatch(tool, { args: [], scan, print, ownsProcess: true });
}

function describeTool(tool: Tool, all: boolean | undefined): Description {
  const { version = buildInfo().version, help } = tool.settings;
  const levels = levelsFrom(resolveInvocation(tool, { args: [] }).root).filter((level) => isExposed(tool, level, all));
  const commands = levels.map((level) => describeCommand(level, exposureAt(tool, level)));

  return { name: toolName(tool), version, help, commands };
}

/** Has the run tell of its progress, and of a usage error. */
function tellServer(): void {
  const run = processRun();
  const { report } = run;

  run.onProgress = (progress) => send({ progress });

  run.report = (error) => {
    report(error);
    if (isGetoptError(error)) send({ isUsageError: true });
  };
}

/** What a module prints at import may be queued in Node's streams, and all of the call's output would queue behind it. */
async function drainStreams(): Promise<void> {
  // Asking for a stream that does not exist would make it, which takes milliseconds.
  if (!process.getActiveResourcesInfo().includes("PipeWrap")) return;

  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", () => setImmediate(resolve)));
  }
}
