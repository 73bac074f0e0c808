import type { Source } from "./input/input-buffer.js";
import { InputPort } from "./input/input-port.js";
import type { TextSettings } from "./input/line-reader.js";
import { MemorySink } from "./output/memory-sink.js";
import { OutputPort } from "./output/output-port.js";

/** A port that reads a string. */
export function openInputString(text: string): InputPort {
  return new InputPort("<input-string>", memorySource(Buffer.from(text)), { encoding: "utf-8" });
}

/** A port that reads a copy of some bytes. */
export function openInputBytes(bytes: Uint8Array, settings?: TextSettings): InputPort {
  return new InputPort("<input-bytes>", memorySource(Buffer.from(bytes)), { ...settings, isBinary: true });
}

/** A port that collects text for `getOutputString`. */
export function openOutputString(): OutputPort {
  return new OutputPort("<output-string>", new MemorySink());
}

/** A port that collects bytes for `getOutputBytes`. */
export function openOutputBytes(): OutputPort {
  return new OutputPort("<output-bytes>", new MemorySink(), { isBinary: true });
}

/** All that was written to a memory port so far, as text. The port may be closed. */
export function getOutputString(port: OutputPort): string {
  return contentsOf(port).toString();
}

/** A copy of all that was written to a memory port so far. The port may be closed. */
export function getOutputBytes(port: OutputPort): Uint8Array {
  return new Uint8Array(contentsOf(port));
}

function contentsOf(port: OutputPort): Buffer {
  if (!(port.sink instanceof MemorySink)) {
    throw new TypeError(`${port.name}: not a port from openOutputString or openOutputBytes`);
  }

  port.flush();
  return port.sink.contents;
}

function memorySource(bytes: Buffer): Source {
  let rest = bytes;

  return {
    read(into) {
      const count = rest.copy(into);

      rest = rest.subarray(count);
      return count;
    },

    seek(position) {
      rest = bytes.subarray(position);
    },
  };
}
