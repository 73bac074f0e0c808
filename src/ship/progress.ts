import { printWarning } from "../../std/notes.js";
import { printable } from "../../std/printable.js";

const frames = "|/-\\";
const eraseLine = "\r\x1b[K";

/** Runs a step. If it takes long and standard error is a terminal, a line there shows that it is under way. */
export async function withProgress<Result>(label: string, step: () => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return step();

  const start = performance.now();
  let ticks = 0;

  const timer = setInterval(() => {
    const line = `${frames[ticks++ % frames.length]} ${printable(label)} (${Math.floor((performance.now() - start) / 1000)} s)`;

    // A line that wrapped could not be erased.
    stderr.write(eraseLine + line.slice(0, (stderr.columns || 80) - 1));
  }, 150);

  try {
    return await step();
  } finally {
    clearInterval(timer);
    if (ticks > 0) stderr.write(eraseLine);
  }
}

export function warn(message: string): void {
  printWarning("", message);
}
