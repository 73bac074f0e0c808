// Runs a tool as the whole process.
import { errorStatus } from "../../std/error-text.js";
import { keepConsoleInOrder } from "../../std/ports/current.js";
import defer * as bunArguments from "./bun-arguments.js";
import { dispatch } from "./dispatch.js";
import defer * as errorReport from "./error-report.js";
import { currentProgramString, toolName } from "./invocation.js";
import { takeInvokedPath } from "./invoked-name.js";
import { exitQuicklyAtEnd } from "./quick-exit.js";
import type { Tool } from "./tool.js";

let holds = 0;

/** While `load` runs, a module that defines a main does not start it. */
export async function withoutStarting<Module>(load: () => Promise<Module>): Promise<Module> {
  holds++;

  try {
    return await load();
  } finally {
    holds--;
  }
}

export async function runMain(tool: Tool): Promise<void> {
  if (holds > 0) return;

  // Lets the rest of the author's module run first.
  await undefined;

  function fail(error: unknown): never {
    errorReport.reportError(error, undefined, () => currentProgramString() || toolName(tool));
    process.exit(errorStatus(error));
  }

  const failUnfinished = () => fail(new Error("the command waits for a promise that nothing is left to settle"));

  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (error) => process.listenerCount(event) === 1 && fail(error));
  }

  process.on("beforeExit", failUnfinished);
  keepConsoleInOrder();

  const [script, ...args] = process.versions.bun ? bunArguments.typedArguments() : process.argv.slice(1);
  const { status, threw } = await dispatch(tool, { args, argv0: takeInvokedPath(script), ownsProcess: true });
  process.off("beforeExit", failUnfinished);

  // After an error nothing may keep the process alive. After a return, the handler's timers and servers carry on.
  if (threw) process.exit(status);
  if (status !== 0) process.exitCode = status;
  exitQuicklyAtEnd();
}
