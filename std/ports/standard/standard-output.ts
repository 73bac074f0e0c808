import { OutputPort, type Sink } from "../output/output-port.js";
import { finishAtExit, mayBeExiting } from "../system/at-exit.js";
import { hasCode, naming } from "../system/descriptor.js";
import { writeFully } from "../system/transfer.js";
import { adoptBunConsole, adoptStream, closedPipeError, onFirstLog } from "./console-streams.js";

/** This many writes in a burst go straight through. After them, one a millisecond does, and takes the others along. */
const burst = 1000;

let output: OutputPort | undefined;
let errorOutput: OutputPort | undefined;
let isConsoleInOrder = false;

/** The failure of a flush that the program did not ask for. Its next write or flush throws it. */
let unreported: { error: unknown } | undefined;

/** Node's stream for a descriptor, while it holds older output that ours has to queue behind. */
const backlogs: (NodeJS.WriteStream | undefined)[] = [];

export function standardOutput(): OutputPort {
  output ??= makeStandardPort("standard output", {
    fd: 1,
    isDue: makePacer(),
    flush: throwUnreported,
    write(bytes) {
      throwUnreported();
      writeStandard(1, "standard output", bytes);
    },
  });

  return output;
}

export function standardError(): OutputPort {
  errorOutput ??= makeStandardPort("standard error", {
    fd: 2,
    isDue: () => true,
    write(bytes) {
      flushStandardOutput();
      writeStandard(2, "standard error", bytes);
    },
  });

  return errorOutput;
}

/** Flushes standard output ahead of something else, which a failure here does not stop. */
export function flushStandardOutput(): void {
  try {
    output?.flush();
  } catch (error) {
    unreported = { error };
  }
}

/** Sends what `console`, `process.stdout` and `process.stderr` write through the standard ports. */
export function keepConsoleInOrder(): void {
  if (isConsoleInOrder) return;
  isConsoleInOrder = true;

  // Bun makes its streams even for a look at their descriptors, and that takes longer than all the rest of a start.
  if (process.versions.bun && Reflect.get(globalThis, Symbol.for("jird.leavesStreamsAlone"))) onFirstLog(adoptStreams);
  else adoptStreams();
}

function adoptStreams(): void {
  // Node makes these streams on first use, which takes milliseconds. One on a pipe or a terminal shows as a resource.
  const mayExist = process.getActiveResourcesInfo().some((resource) => /^(Pipe|TTY|TCP)/.test(resource));

  adoptOnUse("stdout", standardOutput, mayExist);
  adoptOnUse("stderr", standardError, mayExist);

  if (process.versions.bun) adoptBunConsole();
}

function adoptOnUse(name: "stdout" | "stderr", port: () => OutputPort, mayExist: boolean): void {
  const original = Object.getOwnPropertyDescriptor(process, name);

  function adopt(): NodeJS.WriteStream {
    if (original) Object.defineProperty(process, name, original);

    adoptStream(process[name], port(), backlogs);
    return process[name];
  }

  if (mayExist || !original?.get) adopt();
  else Object.defineProperty(process, name, { ...original, get: adopt });
}

function makeStandardPort(name: string, sink: Sink): OutputPort {
  const write = (bytes: Uint8Array) => {
    keepConsoleInOrder();
    sink.write(bytes);
  };

  return new OutputPort(name, { ...sink, write, staysOpen: true });
}

/** Decides when standard output is written: at once for a slow producer or a terminal, in batches for a fast one. */
function makePacer(): () => boolean {
  let credit = burst;
  let lastWrite = 0;
  let canBuffer: boolean | undefined;
  let isScheduled = false;

  return () => {
    const now = Date.now();

    credit = Math.min(burst, credit + Math.abs(now - lastWrite));
    lastWrite = now;

    if (credit > 0) {
      credit -= 1;
      return true;
    }

    canBuffer ??= prepareToBuffer();
    if (!canBuffer || backlogs[1] || mayBeExiting()) return true;

    if (!isScheduled) {
      isScheduled = true;
      setImmediate(() => {
        isScheduled = false;
        flushStandardOutput();
      });
    }

    return false;
  };
}

function prepareToBuffer(): boolean {
  finishAtExit(standardOutput());

  // A stream on a file may have been made unseen, and from now on its writes could overtake ours.
  void [process.stdout, process.stderr];

  return standardOutput().terminalColumns === undefined;
}

function throwUnreported(): void {
  const failure = unreported;

  unreported = undefined;
  if (failure) throw failure.error;
}

function writeStandard(fd: number, name: string, bytes: Uint8Array): void {
  const backlog = backlogs[fd];

  try {
    if (backlog) backlog.write(Buffer.from(bytes));
    else naming(name, () => writeFully(fd, bytes));
  } catch (error) {
    throw hasCode(error, "EPIPE", "ECONNRESET") ? closedPipeError(error) : error;
  }
}
