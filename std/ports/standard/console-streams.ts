// What the standard ports need only once a program uses Node's own streams, or their reader has gone.
import { errorStatus, errorText } from "../../error-text.js";
import { ExitError } from "../../exit-error.js";
import type { OutputPort } from "../output/output-port.js";
import { reportLastError } from "../system/at-exit.js";

/** The status of a process that SIGPIPE ended. */
const closedPipeStatus = 141;

/** How a run that has clean-ups hears that a standard port has failed. */
export const standardFailures: {
  onClosedPipe?: ((error: unknown) => void) | undefined;
  /** Takes the place of an exit at once, where the write came from one of Node's streams. */
  onConsoleFailure?: ((error: unknown) => void) | undefined;
} = {};

/** Makes one of Node's standard streams write through its port, synchronously. */
export function adoptStream(
  stream: NodeJS.WriteStream,
  port: OutputPort,
  backlogs: (NodeJS.WriteStream | undefined)[],
): void {
  const { fd } = port.sink;

  // A worker's streams and a test's stand-ins lead somewhere else.
  if (fd === undefined || (stream as { fd?: number }).fd !== fd) return;

  if (stream.writableLength > 0) {
    backlogs[fd] = stream;
    stream.once("error", () => process.exit(closedPipeStatus));
    stream.write("", () => setImmediate(adoptStream, stream, port, backlogs));
    return;
  }

  backlogs[fd] = undefined;
  Object.assign(stream, { _writev: undefined });

  stream._write = (chunk: string | Uint8Array, encoding, done) => {
    try {
      port.write(typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk);
      port.flush();
    } catch (error) {
      (standardFailures.onConsoleFailure ?? exitAtOnce)(error);
    }

    done();
  };
}

/** `console` swallows errors, so a loop that logs would never end. */
function exitAtOnce(error: unknown): never {
  reportLastError(error);
  process.exit(errorStatus(error));
}

/** Node's version of each method of Bun's `console`. */
const adopted = /* @__PURE__ */ new Map<string, (...args: unknown[]) => void>();

/** Bun's `console`, and the `write` of its standard streams, go straight to the descriptors. Node's versions do not. */
export function adoptBunConsole(): void {
  const { Console } = process.getBuiltinModule("node:console");
  const { Writable } = process.getBuiltinModule("node:stream");
  const { stdout, stderr } = process;

  // A method that the program has replaced stays.
  for (const stream of [stdout, stderr]) {
    if (stream.write.name === "writeFast") Object.assign(stream, { write: Writable.prototype.write });
  }

  for (const [name, method] of Object.entries(new Console({ stdout, stderr }))) {
    adopted.set(name, method);
    if (String(Reflect.get(console, name)).includes("[native code]")) Reflect.set(console, name, method);
  }
}

/** Calls `prepare`, which is to call `adoptBunConsole`, just before the program first uses a method of `console`. */
export function onFirstLog(prepare: () => void): void {
  // The other properties, such as `Console`, would load modules.
  for (const name of Object.keys(console).filter((key) => /^[a-z]/.test(key))) {
    const method = Reflect.get(console, name);

    function standIn(...args: unknown[]): void {
      if (adopted.size === 0) prepare();
      (adopted.get(name) ?? method)(...args);
    }

    // A bound function counts as native code, so it is replaced in its turn.
    if (String(method).includes("[native code]")) Reflect.set(console, name, standIn.bind(console));
  }
}

/** The error for a standard port whose reader has gone. Even uncaught, it ends the process silently. */
export function closedPipeError(cause: unknown): ExitError {
  if (!process.listeners("uncaughtExceptionMonitor").includes(exitIfClosedPipe)) {
    process.on("uncaughtExceptionMonitor", exitIfClosedPipe);
  }

  const error = Object.assign(new ExitError("", closedPipeStatus, { cause }), { code: "EPIPE" });

  // Later, so that no listener of the run's signal is called in the middle of a write.
  process.nextTick(() => standardFailures.onClosedPipe?.(error));
  return error;
}

function exitIfClosedPipe(error: unknown): void {
  if (errorStatus(error) === closedPipeStatus && errorText(error) === "") process.exit(closedPipeStatus);
}
