// Calls a tool that was written with jird: a source file, a bundle or an executable.
import { callVariable, callWord } from "../multicall/called/call-word.js";
import { type Description, protocolVersion, type Request } from "../multicall/called/protocol.js";
import type { Caller, CallRequest, OpenedTool, OpenSettings } from "./calls.js";
import { Child } from "./child.js";
import { readInput } from "./input.js";
import { serve } from "./serving.js";

/** How long a tool may take to say what it exposes, in ms. */
const startLimit = 60_000;

/** `name` is what errors call the program that `command` starts. */
export async function openProgram(
  name: string,
  command: readonly string[],
  settings: OpenSettings,
): Promise<OpenedTool> {
  const { all, spares: spareCount = 1 } = settings;
  const env = { ...process.env, ...settings.env, [callVariable]: String(protocolVersion) };
  const spawn = () => new Child([...command, callWord], env, true);

  const description = await describe(name, spawn(), all);
  let spares: Child[] = [];
  let isClosed = description.commands.length === 0;

  function refill(): void {
    try {
      while (!isClosed && spares.length < spareCount) spares.push(spawn());
    } catch {
      // The next call tries to start a child itself, and reports why it cannot.
    }

    for (const spare of spares) spare.setIdle(true);
  }

  function take(): Child {
    spares = spares.filter((spare) => !spare.hasEnded);

    // Starting a child takes the server a moment, in which this call can be at work.
    setImmediate(refill);
    return spares.shift() ?? spawn();
  }

  function prepare(call: CallRequest) {
    const request: Request =
      "words" in call
        ? { words: call.words, all }
        : { path: call.command.path, given: readInput(call.command, call.input), print: call.print, all };

    return (caller: Caller) => {
      const child = take();

      child.setIdle(false);
      child.begin(request, caller);
      return child;
    };
  }

  function close(): Promise<unknown> {
    isClosed = true;

    return Promise.all(spares.splice(0).map((spare) => spare.dismiss()));
  }

  refill();
  return serve({ description, prepare, close }, settings);
}

async function describe(name: string, child: Child, all: boolean | undefined): Promise<Description> {
  let lateness: string | undefined;
  let errors = "";

  const timer = setTimeout(() => {
    lateness = `it did not answer in ${startLimit / 1000} s`;
    child.stop("SIGKILL");
  }, startLimit);

  child.begin({ describe: true, all }, { stderr: (bytes) => (errors = (errors + bytes).slice(-8192)) });

  const { problem } = await child.ended;
  clearTimeout(timer);
  if (child.description) return child.description;

  const advice = child.isReady
    ? ""
    : "\nA tool must call defineMain or defineMulticallMain, from a jird that has expose.";
  throw new Error(`cannot call ${name}: ${lateness ?? problem ?? errors.trim()}${advice}`);
}
