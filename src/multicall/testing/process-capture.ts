// For the length of a test run, sends what a function writes with `console` or Node's streams to the current ports,
// and makes `process.exit` end only that run.
import { makeParameter } from "../../../std/parameter.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { ProcessExit } from "../life/process-exit.js";

type Method = (...args: unknown[]) => unknown;

const isCapturing = makeParameter(false);
let runs = 0;
let restorers: (() => void)[] = [];

export async function captureProcess<Result>(fn: () => Promise<Result>): Promise<Result> {
  if (runs++ === 0) restorers = [...divertOutput(), divert(process, "exit", endRun)];

  try {
    return await isCapturing.run(true, fn);
  } finally {
    if (--runs === 0) for (const restore of restorers) restore();
  }
}

function endRun(status: unknown): never {
  throw new ProcessExit("", Number(status ?? process.exitCode ?? 0) & 0xff);
}

function divertOutput(): (() => void)[] {
  const { format } = process.getBuiltinModule("node:util");
  const outlets = [
    { port: currentOutputPort, stream: process.stdout, methods: ["log", "info", "debug"] },
    { port: currentErrorPort, stream: process.stderr, methods: ["error", "warn"] },
  ];

  return outlets.flatMap(({ port, stream, methods }) => [
    // A test runner may have replaced `console` with one that does not use the streams.
    ...methods.map((name) => divert(console, name, (...args) => port.get().write(`${format(...args)}\n`))),

    divert(stream, "write", (chunk, ...others) => {
      const [encoding] = others;
      const done = others.at(-1);
      const isEncoded = typeof encoding === "string" && typeof chunk === "string";

      port.get().write(isEncoded ? Buffer.from(chunk, encoding as BufferEncoding) : (chunk as string | Uint8Array));
      if (typeof done === "function") process.nextTick(done);
      return true;
    }),
  ]);
}

/** Replaces a method for calls from within a run, and gives the function that puts it back. */
function divert(owner: object, name: string, captured: Method): () => void {
  const methods = owner as Record<string, Method>;
  const original = methods[name] as Method;

  methods[name] = (...args) => (isCapturing.get() ? captured(...args) : original.apply(owner, args));
  return () => {
    methods[name] = original;
  };
}
