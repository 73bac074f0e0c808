// The server's end of `call`: a command runs in a child, with the session's pipes as its streams.
import type { Writable } from "node:stream";
import type { OpenedTool } from "../../remote/calls.js";
import { EnsembleError } from "../errors.js";
import type { Caller } from "../server/caller.js";
import type { CommandHandlers } from "../server/handlers.js";

interface Running {
  readonly interrupt: AbortController;
  readonly left: AbortController;
}

export class ServerCalls implements CommandHandlers {
  readonly #open: () => Promise<OpenedTool>;
  readonly #running = new Map<Caller, Running>();
  #tool: Promise<OpenedTool> | undefined;

  /** `open` is called when the tool is first needed. */
  constructor(open: () => Promise<OpenedTool>) {
    this.#open = open;
  }

  tool(): Promise<OpenedTool> {
    return (this.#tool ??= this.#open().catch((error) => {
      this.#tool = undefined;
      throw error;
    }));
  }

  readonly call: CommandHandlers["call"] = async ({ words }, caller) => {
    if (this.#running.has(caller)) throw new EnsembleError("bad-message", "a session carries one command");

    const { pipes, ended } = caller.session;
    const [stdin, stdout, stderr] = [pipes.reader(0), pipes.writer(1), pipes.writer(2)];
    const { interrupt, left } = { interrupt: new AbortController(), left: new AbortController() };

    // Standard input is left open, so that the command cannot take a lost session for the end of its input.
    this.#running.set(caller, { interrupt, left });
    ended.then(() => {
      left.abort();
      this.#running.delete(caller);
    });

    const streams = { stdin, stdout: sinkOf(stdout), stderr: sinkOf(stderr) };
    const tool = await this.tool();
    const { status, signal, problem } = await tool.call(
      { words },
      { ...streams, interrupt: interrupt.signal, signal: left.signal },
    );

    return { status, signal, problem };
  };

  readonly signal: CommandHandlers["signal"] = ({ signal }, caller) => {
    const running = this.#running.get(caller);

    if (running?.interrupt.signal.aborted) running.left.abort("SIGKILL");
    else running?.interrupt.abort(signal);
  };

  interruptAll(): void {
    for (const { interrupt } of this.#running.values()) interrupt.abort("SIGTERM");
  }

  async close(): Promise<void> {
    await this.#tool?.then(
      (tool) => tool.close(),
      () => {},
    );
  }
}

function sinkOf(writer: Writable): (bytes: Buffer) => Promise<void> {
  return (bytes) =>
    new Promise((resolve, reject) => writer.write(bytes, (error) => (error ? reject(error) : resolve())));
}
