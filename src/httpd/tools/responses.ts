import type { OpenedTool, Outcome } from "../../remote/calls.js";
import { problemLine, type Reply } from "../../remote/reply.js";

export function httpStatusOf({ status, isUsageError, isBusy }: Outcome): number {
  if (status === 0) return 200;
  if (isBusy) return 503;

  return isUsageError ? 400 : 500;
}

export function replyResponse(tool: OpenedTool, reply: Reply): Response {
  const { status, result = null, stdout, stderr, isBusy } = reply;
  const body = { status, result, stdout, stderr: stderr + problemLine(tool, reply) };

  return Response.json(body, { status: httpStatusOf(reply), headers: isBusy ? { "retry-after": "1" } : {} });
}

/** The door's own refusals have the shape of a call's reply, so that a client reads only one. */
export function refusal(httpStatus: number, reason: string, headers?: Record<string, string>): Response {
  return Response.json({ status: 2, result: null, stdout: "", stderr: `${reason}\n` }, { status: httpStatus, headers });
}
