// Version 1 of what is said in a session. The server greets; then the caller asks, and each request gets one reply.
import type { EndingSignal } from "../../../std/ports/system/signal-listeners.js";
import type { EnsembleErrorCode } from "../errors.js";
import type { Capability, Grant } from "../trust/grants.js";
import type { Proof } from "../trust/keys.js";

export interface Greeting {
  version: number;
  instance: string;
}

export interface ActorRow {
  name: string;
  methods: string[];
  /** The messages in its mailbox, and those that it has dealt with. */
  waiting: number;
  handled: number;
}

export interface ConnectionRow {
  /** The caller's id if it is a server, or else its program. Like `host` and `pid`, this is only its own claim. */
  peer: string;
  host: string;
  pid: number;
  since: string;
  requests: number;
}

export interface CommandEnding {
  status: number;
  signal?: string | undefined;
  /** What went wrong, where the command has not said so itself. */
  problem?: string | undefined;
}

/** By its type, what a request holds and what its reply gives. */
export interface Exchanges {
  /** Comes first, and says how often the server is to show a sign of life. */
  hello(request: { peer: string; host: string; pid: number; heartbeat: number }): void;
  ping(request: { actor?: string | undefined }): void;
  /** `gaps` has the places of the arguments that are `undefined`. */
  send(request: { actor: string; method: string; args: unknown[]; gaps?: number[] }): unknown;
  actors(request: object): ActorRow[];
  connections(request: object): ConnectionRow[];

  /** A session carries at most one command. Its pipes are numbered as its descriptors are. */
  call(request: { words: string[] }): CommandEnding;
  /** A second one kills the command. */
  signal(request: { signal: EndingSignal }): void;

  may(request: { capability: Capability }): boolean;
  prove(request: Proof): void;
  identify(request: object): Proof;
  grant(request: { id: string; grant?: Grant }): void;

  /** `text` shows the result; `value` is there if JSON can hold it. */
  eval(request: { code: string }): { text: string; value?: unknown };
  load(request: { code: string; force: boolean } | { library: string }): void;
  shutdown(request: { actor?: string | undefined }): void;
}

export type RequestType = keyof Exchanges;
export type RequestOf<Type extends RequestType> = Parameters<Exchanges[Type]>[0];
export type ResultOf<Type extends RequestType> = ReturnType<Exchanges[Type]>;

export type Request = [serial: number, type: RequestType, body: object];
export type Reply = [serial: number, result: { value?: unknown; error?: Failure }];

export interface Failure {
  code: EnsembleErrorCode;
  name: string;
  message: string;
  stack?: string | undefined;
}

/** The requests that the cookie alone does not allow, once the server's host has an admin.pub. */
export const neededCapabilities: Partial<Record<RequestType, Capability>> = {
  grant: "admin",
  eval: "eval",
  load: "load",
  shutdown: "shutdown",
};
