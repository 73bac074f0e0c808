// The terminal's last line, which shows the newest work under way and gives way to anything else that is written.
// It never hides the cursor or takes the keyboard, so a process that is killed leaves the terminal as it was.
import type { OutputPort, Sink } from "../../std/ports/output/output-port.js";
import { currentErrorPort, currentOutputPort } from "../../std/ports/standard/current.js";
import type { Run } from "../multicall/life/run.js";
import { type Status, statusText } from "./status-text.js";

const eraseLine = "\r\x1b[K";
const newline = 10;

let shared: StatusLine | undefined;

/** The line, unless the run is to draw nothing. */
export function statusLineFor(run: Run): StatusLine | undefined {
  const port = currentErrorPort.get();
  if (port.terminalColumns === undefined || process.env.TERM === "dumb" || run.flags.quiet?.()) return undefined;

  shared ??= new StatusLine(port);
  return shared;
}

class StatusLine {
  readonly #port: OutputPort;
  readonly #writeBytes: Sink["write"];
  readonly #watched = new Set<Sink>();
  readonly #statuses: { status: Status; run: Run }[] = [];
  #isShown = false;
  /** Whether other output has left its line unfinished, which drawing would destroy. */
  #isMidLine = false;
  #pauses = 0;

  constructor(port: OutputPort) {
    this.#port = port;
    this.#writeBytes = port.sink.write.bind(port.sink);
  }

  /** Puts a status in front of the others. Gives the function that takes it away. */
  add(status: Status, run: Run): () => void {
    const entry = { status, run };

    this.#watch(this.#port);
    this.#watch(currentOutputPort.get());
    this.#statuses.push(entry);
    run.pauseDrawing = () => this.#pause();

    return () => {
      this.#statuses.splice(this.#statuses.indexOf(entry), 1);
      if (!this.#statuses.some((each) => each.run === run)) run.pauseDrawing = undefined;

      this.#erase();
    };
  }

  /** Draws the newest status that has lasted `delay` ms, so that quick work does not flicker. */
  draw(now: number, delay: number): void {
    const entry = this.#statuses.findLast(({ status }) => now - status.start >= delay);
    if (!entry || this.#pauses > 0 || this.#isMidLine) return;

    const { status, run } = entry;
    const label = status.label && run.masked(status.label);

    this.#write(eraseLine + statusText({ ...status, label }, now, (this.#port.terminalColumns ?? 80) - 3));
    this.#isShown = true;
  }

  #pause(): () => void {
    this.#erase();
    this.#pauses++;

    return () => void this.#pauses--;
  }

  #erase(): void {
    if (!this.#isShown) return;

    this.#isShown = false;
    this.#write(eraseLine);
  }

  #write(text: string): void {
    try {
      this.#writeBytes(Buffer.from(text));
    } catch {
      // A terminal that has hung up needs no line, and the signal is on its way.
    }
  }

  /** `console` and Node's streams write through the ports too, so this sees all of the process's own output. */
  #watch({ sink, terminalColumns }: OutputPort): void {
    if (terminalColumns === undefined || this.#watched.has(sink)) return;

    const write = sink.write.bind(sink);
    this.#watched.add(sink);

    sink.write = (bytes) => {
      this.#erase();
      if (this.#pauses === 0) this.#isMidLine = bytes.at(-1) !== newline;

      write(bytes);
    };
  }
}
