// A command's streams within a session. Each has a window of its own, so that one which is not read holds up neither
// the others nor a signal. A frame starts with its pipe's number. Data of no length ends the pipe, and credit of no
// amount says that its reader has gone.
import { Readable, Writable } from "node:stream";
import { frameKinds } from "./frames.js";

const windowSize = 1 << 20;

export class Pipes {
  readonly #send: (kind: number, body: Buffer) => void;
  readonly #readers = new Map<number, Readable>();
  readonly #creditors = new Map<number, (amount: number) => void>();

  constructor(send: (kind: number, body: Buffer) => void) {
    this.#send = send;
  }

  receive(kind: number, body: Buffer): void {
    const pipe = body.readUInt8(0);

    if (kind === frameKinds.credit) this.#creditors.get(pipe)?.(body.readUInt32BE(1));
    else this.#readers.get(pipe)?.push(body.length > 1 ? body.subarray(1) : null);
  }

  /** Destroying the stream destroys the peer's writer too. */
  reader(pipe: number): Readable {
    const sendCredit = (amount: number) => {
      const body = Buffer.alloc(5, pipe);

      body.writeUInt32BE(amount, 1);
      this.#send(frameKinds.credit, body);
    };

    const reader = new Readable({ read() {} }).pause();
    let taken = 0;

    reader.on("data", (chunk: Buffer) => {
      taken += chunk.length;
      if (taken < windowSize / 4) return;

      sendCredit(taken);
      taken = 0;
    });

    this.#readers.set(pipe, reader);
    return reader.once("close", () => reader.readableEnded || sendCredit(0));
  }

  writer(pipe: number): Writable {
    const sendData = (...chunks: Buffer[]) => this.#send(frameKinds.data, Buffer.concat([Buffer.of(pipe), ...chunks]));
    let credit = windowSize;
    let resume: (() => void) | undefined;

    const writer = new Writable({
      write(chunk: Buffer, _encoding, done) {
        if (chunk.length > 0) sendData(chunk);
        credit -= chunk.length;

        if (credit > 0) done();
        else resume = done;
      },

      final(done) {
        sendData();
        done();
      },
    });

    this.#creditors.set(pipe, (amount) => {
      credit += amount;
      if (amount === 0) writer.destroy();
      if (credit <= 0 && !writer.destroyed) return;

      const waiting = resume;
      resume = undefined;
      waiting?.();
    });

    return writer;
  }
}
