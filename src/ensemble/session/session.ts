// One end of a session: JSON messages, a command's pipes and heartbeats, over TLS.
import type { TLSSocket } from "node:tls";
import { EnsembleError, messageOf } from "../errors.js";
import { inSeconds, within } from "../waiting.js";
import { frameKinds, frameReader, largestMessage, makeFrame } from "./frames.js";
import { Pipes } from "./pipes.js";

export class Session {
  readonly socket: TLSSocket;
  readonly pipes = new Pipes((kind, body) => this.#queue(makeFrame(kind, body)));
  /** Gives the reason, once the session is over. */
  readonly ended: Promise<string>;
  isOpen = true;

  #resolveEnded = (_reason: string) => {};
  #queued: Buffer[] = [];
  #heartbeat: NodeJS.Timeout | undefined;
  #silentBeats = 0;

  constructor(socket: TLSSocket, onMessage: (message: unknown, size: number) => void) {
    this.socket = socket;
    this.ended = new Promise((resolve) => (this.#resolveEnded = resolve));

    const read = frameReader((kind, body) => {
      if (kind === frameKinds.message) onMessage(JSON.parse(body.toString()), body.length);
      else if (kind !== frameKinds.heartbeat) this.pipes.receive(kind, body);
    });

    socket.on("data", (chunk: Buffer) => {
      this.#silentBeats = 0;

      try {
        read(chunk);
      } catch (error) {
        this.abort(`it broke the protocol (${messageOf(error)})`);
      }
    });

    for (const event of ["end", "error", "close"]) socket.on(event, () => this.abort("the connection was lost"));
  }

  /** Throws, and sends nothing, if the message is too long. */
  send(json: string): void {
    const size = Buffer.byteLength(json);

    if (size > largestMessage) {
      throw new EnsembleError("bad-message", `a message has at most ${largestMessage >> 20} MiB, got ${size} bytes`);
    }

    this.#queue(makeFrame(frameKinds.message, json));
  }

  /**
   * Shows a sign of life at each interval, and gives up on a peer that has shown none for `patience`. Silence is counted
   * in beats, so that the time for which this process was itself stopped or busy is not held against the peer.
   */
  beat(interval: number, patience: number): void {
    clearInterval(this.#heartbeat);
    if (!this.isOpen) return;

    this.#heartbeat = setInterval(() => {
      if (++this.#silentBeats * interval > patience) this.abort(`it was silent for ${inSeconds(patience)}`);
      else if (this.socket.writableLength === 0) this.#queue(makeFrame(frameKinds.heartbeat, ""));
    }, interval);
  }

  /** Ends the session once what was sent has left, or after `patience`. */
  async close(patience: number): Promise<void> {
    this.#flush();
    if (this.isOpen)
      await within(patience, Promise.race([this.ended, new Promise<void>((done) => this.socket.end(done))]));

    this.abort("the session was closed");
  }

  abort(reason: string): void {
    this.isOpen = false;
    clearInterval(this.#heartbeat);
    this.socket.destroy();
    this.#resolveEnded(reason);
  }

  /** What is sent in one turn leaves in one write. */
  #queue(frame: Buffer): void {
    if (this.#queued.push(frame) === 1) process.nextTick(this.#flush);
  }

  readonly #flush = (): void => {
    const frames = this.#queued;
    const [first] = frames;

    this.#queued = [];
    if (first && this.socket.writable) this.socket.write(frames.length === 1 ? first : Buffer.concat(frames));
  };
}
