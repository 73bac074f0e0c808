import type { CallLimits } from "../../remote/calls.js";
import type { RequestHandler } from "../server/handler.js";

/** The settings of `toolHandler`. */
export interface ToolHandlerSettings extends CallLimits {
  /** The bearer token that every request must have. Without one, only this machine may call. */
  readonly token?: string | undefined;
  /** How much is kept of a call's result and streams, in bytes. 16 MiB if omitted. A streamed call has no limit. */
  readonly maxOutput?: number | undefined;
}

/** What `toolHandler` makes. */
export interface ToolHandler extends RequestHandler {
  /** Settles once the tool has said what it exposes. It rejects if the tool cannot be served. */
  readonly ready: Promise<void>;
  /** Cancels the calls, and waits for their children to end. */
  close(): Promise<void>;
}

/** A handler that calls the exposed commands of a tool or a `#:` script. Register it at a path that ends in a slash. */
export function toolHandler(file: string, settings: ToolHandlerSettings = {}): ToolHandler {
  const opening = import("./door.js").then(({ openDoor }) => openDoor(file, settings));

  return Object.assign(async (request: Request) => (await opening).handle(request), {
    ready: opening.then(() => {}),
    close: async () => (await opening.catch(() => undefined))?.close(),
  });
}
