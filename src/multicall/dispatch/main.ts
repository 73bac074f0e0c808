// Runs a tool as the whole process.
import { keepConsoleInOrder } from "../../../std/ports/standard/current.js";
import { callVariable, callWord } from "../called/call-word.js";
import { processRun } from "../life/current-run.js";
import { reportError } from "../output/error-report.js";
import type { Tool } from "../registry/tool.js";
import { typedArguments } from "./bun-arguments.js";
import { dispatch } from "./dispatch.js";
import { currentProgramString, toolName } from "./invocation.js";
import { takeInvokedPath } from "./invoked-name.js";

interface Holds {
  count: number;
  mains: number;
}

/** Shared by all copies of jird, since a module that the `jird` command imports has a copy of its own. */
function holds(): Holds {
  const shared = globalThis as Record<symbol, Holds | undefined>;

  return (shared[Symbol.for("jird.holds.1")] ??= { count: 0, mains: 0 });
}

/** While `load` runs, a module that defines a main does not start it. */
export async function withoutStarting<Module>(load: () => Promise<Module>): Promise<Module> {
  holds().count++;

  try {
    return await load();
  } finally {
    holds().count--;
  }
}

/** How many mains `withoutStarting` has kept from starting. */
export function heldMains(): number {
  return holds().mains;
}

export async function runMain(tool: Tool): Promise<void> {
  tool.isUsed = true;
  if (holds().count > 0) return void holds().mains++;

  // Lets the rest of the author's module run first.
  await undefined;

  function crash(error: unknown): void {
    const run = processRun();

    if (run.stage === "new") {
      run.report = (each) => reportError(each, undefined, () => currentProgramString() || toolName(tool));
    }

    run.crash(error);
  }

  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (error) => process.listenerCount(event) === 1 && crash(error));
  }

  keepConsoleInOrder();

  const [script, ...args] = process.versions.bun ? typedArguments() : process.argv.slice(1);
  const argv0 = takeInvokedPath(script);

  if (args[0] === callWord && process.env[callVariable]) await (await import("../called/answer.js")).answerCall(tool);
  else await dispatch(tool, { args, argv0, ownsProcess: true });
}
