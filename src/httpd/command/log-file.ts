import { openSync } from "node:fs";
import { writeFully } from "../../../std/ports/system/transfer.js";
import { printError } from "../server/print-error.js";

export interface LogFile {
  add(line: string): void;
  flush(): void;
}

/** The lines of one turn of the event loop are appended in one write, so that workers can share the file. */
export function openLogFile(path: string): LogFile {
  const fd = path === "-" ? 1 : openSync(path, "a", 0o640);
  let pending = "";
  let isFailing = false;

  function flush(): void {
    const bytes = Buffer.from(pending);
    pending = "";

    // A full disk is told once, and does not stop the server.
    try {
      writeFully(fd, bytes);
      isFailing = false;
    } catch (error) {
      if (!isFailing) printError("cannot write the request log", error);
      isFailing = true;
    }
  }

  function add(line: string): void {
    if (pending === "") setImmediate(flush);
    pending += `${line}\n`;
  }

  return { add, flush };
}
