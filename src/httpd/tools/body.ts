import { maxInputSize } from "../../remote/input.js";
import { refusal } from "./responses.js";

/** The JSON of a request, or the response that refuses it. No body at all is an empty input. */
export async function readJsonBody(request: Request): Promise<{ input: unknown } | Response> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
    return refusal(415, "a call needs the header Content-Type: application/json");
  }

  const chunks: Uint8Array[] = [];
  let size = 0;

  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > maxInputSize) return refusal(413, `the input is over ${maxInputSize >> 20} MiB`);

    chunks.push(chunk);
  }

  try {
    return { input: JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks)) || "{}") };
  } catch (error) {
    return refusal(400, `the body must be JSON in UTF-8: ${(error as Error).message}`);
  }
}
