// What the first program of a pipeline reads.
import { closeSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { InputPort } from "../../std/ports/input/input-port.js";
import { currentInputPort } from "../../std/ports/standard/current.js";
import { hasCode } from "../../std/ports/system/descriptor.js";
import { withTemporaryFile } from "../../std/ports/system/temporary-file.js";
import { writeFully } from "../../std/ports/system/transfer.js";
import type { RunSettings } from "./stage.js";

export interface Input {
  readonly stdio: number | "pipe" | "ignore";
  /** Writes to the program, and rejects only if the input itself fails. */
  feed?(stdin: Writable): Promise<void>;
  /** To be called when the program has ended. */
  finish?(): void;
}

/** The most unread input that is copied for a program, so that what it leaves can be read afterwards. */
const sharingLimit = 16 * 1024 * 1024;

export function inputFor(input: RunSettings["input"]): Input {
  if (input === undefined) return sharedPort(currentInputPort.get());
  if (input === "") return { stdio: "ignore" };
  if (typeof input === "string" || input instanceof Uint8Array) return fed([input]);

  return fed("chunks" in input ? chunksOf(input) : input);
}

function sharedPort(port: InputPort): Input {
  if (!port.isOpen) return { stdio: "ignore" };

  const isStandard = port.source.staysOpen === true;
  const rest = isStandard && port.peekBytes(0).length === 0 ? undefined : port.peekRest(sharingLimit);

  if (rest) return rest.length === 0 ? { stdio: "ignore" } : copied(port, rest);
  return isStandard ? { stdio: 0 } : fed(chunksOf(port));
}

/** The program reads a file with no name, whose offset then tells how much of the port it has consumed. */
function copied(port: InputPort, rest: Buffer): Input {
  const size = rest.length;
  let fd = -1;

  withTemporaryFile(tmpdir(), 0o600, (opened) => {
    fd = opened;
    writeFully(fd, rest, 0);
  });

  function finish(): void {
    const consumed = size - readFileSync(fd).length;

    closeSync(fd);
    if (consumed > 0 && port.isOpen) port.takeBytes(consumed);
  }

  return { stdio: fd, finish };
}

async function* chunksOf(port: InputPort): AsyncIterable<Uint8Array> {
  for await (const chunk of port.chunks()) yield chunk;
}

function fed(chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>): Input {
  async function feed(stdin: Writable): Promise<void> {
    try {
      await pipeline(chunks, stdin);
    } catch (error) {
      // A program need not read all of its input.
      if (!hasCode(error, "EPIPE", "EOF", "ECONNRESET", "ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_DESTROYED"))
        throw error;
    }
  }

  return { stdio: "pipe", feed };
}
