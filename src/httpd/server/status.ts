import { STATUS_CODES } from "node:http";

/** A response that says its status, and perhaps why. */
export function statusResponse(status: number, headers?: Record<string, string>, reason?: string): Response {
  return new Response(`${status} ${STATUS_CODES[status]}${reason ? `: ${reason}` : ""}\n`, {
    status,
    headers: { "content-type": "text/plain; charset=utf-8", ...headers },
  });
}
