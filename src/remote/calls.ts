// What every door knows of a call.
import type { Description, ExposedCommand, Message, Progress } from "../multicall/called/protocol.js";

/** How many calls a tool takes, and for how long. */
export interface CallLimits {
  /** How many calls run at once. 16 if omitted. */
  readonly maxCalls?: number | undefined;
  /** How many more may wait for their turn. 256 if omitted. */
  readonly maxQueue?: number | undefined;
  /** How long a call may run, in ms: ten minutes if omitted, and for ever if 0. */
  readonly callTimeout?: number | undefined;
  /** How many children are started ahead of their calls. 1 if omitted. */
  readonly spares?: number | undefined;
}

export interface OpenSettings extends CallLimits {
  /** Exposes every visible command that does not say `expose: false`. */
  readonly all?: boolean | undefined;
  /** Calls will come as command lines, which a shell script does not take. */
  readonly needsWords?: boolean | undefined;
  /** The words that start the `jird` command, which runs TypeScript. */
  readonly jird?: readonly string[] | undefined;
  /** Variables to add to the server's. */
  readonly env?: Readonly<Record<string, string>> | undefined;
}

/** A command line, or a command and its JSON. With `print`, the result also goes to standard output. */
export type CallRequest =
  | { readonly words: readonly string[] }
  | { readonly command: ExposedCommand; readonly input: unknown; readonly print?: boolean | undefined };

/** No more is read until what it gives has settled. If it fails, the child's pipe is closed. */
export type Sink<Piece> = (piece: Piece) => unknown;

/** The caller's end of a call. */
export interface Caller {
  readonly stdin?: AsyncIterable<Uint8Array> | undefined;
  readonly stdout?: Sink<Buffer> | undefined;
  readonly stderr?: Sink<Buffer> | undefined;
  /** Takes the result, or each batch of its items, with its size in bytes of JSON. */
  readonly result?: Sink<Pick<Message, "result" | "items"> & { readonly size: number }> | undefined;
  readonly progress?: Sink<Progress> | undefined;
  /** Sends the child the signal that is its reason. Output still flows. */
  readonly interrupt?: AbortSignal | undefined;
  /** Says that the caller has left. Output is dropped, and the child gets SIGTERM, or SIGKILL if that is the reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface Outcome {
  readonly status: number;
  /** The signal that the child died of. */
  readonly signal?: NodeJS.Signals | undefined;
  readonly isUsageError: boolean;
  /** Whether it was refused because too many calls wait. */
  readonly isBusy?: boolean;
  /** What went wrong, where the command has not said so itself. */
  readonly problem?: string | undefined;
}

export interface OpenedTool extends Description {
  /** Runs a command in a child of its own. It never rejects. */
  call(request: CallRequest, caller: Caller): Promise<Outcome>;
  /** Cancels the calls, and waits until every child has ended. */
  close(): Promise<void>;
}
