import type { Progress } from "../multicall/called/protocol.js";

interface McpProgress {
  readonly progress: number;
  readonly total: number | undefined;
  readonly message: string | undefined;
}

/** MCP's progress must grow with each notice, so a command's second bar is counted on from the end of its first. */
export function makeProgressCounter(): (progress: Progress) => McpProgress | undefined {
  let last: Progress | undefined;
  let sent = -1;
  let base = 0;

  return (current) => {
    const { label, done, total } = current;
    if (last && label === last.label && done === last.done) return undefined;

    if (base + done <= sent) base = done === 0 ? sent + 1 : sent;

    last = current;
    sent = base + done;
    return { progress: sent, total: total === undefined ? undefined : base + total, message: label };
  };
}
