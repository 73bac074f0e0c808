// Reads what a pipeline prints.
import type { Pipeline } from "./pipeline.js";

const mebibyte = 1024 * 1024;
const textLimit = 256 * mebibyte;
const lineLimit = 64 * mebibyte;

export async function succeeded({ ended }: Pipeline): Promise<undefined> {
  const failure = await ended;
  if (failure) throw failure.error;

  return undefined;
}

/** The output in pieces, and then the failure, if any. Leaving early ends the programs. */
async function* piecesOf(pipeline: Pipeline): AsyncGenerator<string> {
  let isComplete = false;

  try {
    // The stream stays open until the programs have ended, or they would complain of it.
    yield* pipeline.output?.setEncoding("utf8").iterator({ destroyOnReturn: false }) ?? [];
    isComplete = true;
  } catch (error) {
    // Stopping the programs closes the stream, and the reason for that says more.
    await pipeline.stop();
    await succeeded(pipeline);
    throw error;
  } finally {
    if (!isComplete) await Promise.all([pipeline.stop(), pipeline.ended]);
  }

  await succeeded(pipeline);
}

export async function readText(pipeline: Pipeline, command: () => string): Promise<string> {
  let text = "";

  for await (const piece of piecesOf(pipeline)) {
    text += piece;
    if (text.length > textLimit)
      throw new RangeError(`${command()} printed over ${textLimit / mebibyte} MiB; read it with .lines()`);
  }

  return text.endsWith("\n") ? withoutReturn(text.slice(0, -1)) : text;
}

export async function* readLines(start: () => Promise<Pipeline>, command: () => string): AsyncGenerator<string, void> {
  let unfinished = "";

  for await (const piece of piecesOf(await start())) {
    const lines = piece.split("\n");

    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    if (unfinished.length > lineLimit)
      throw new RangeError(`${command()} printed a line of over ${lineLimit / mebibyte} MiB`);

    for (const line of lines) yield withoutReturn(line);
  }

  if (unfinished !== "") yield unfinished;
}

function withoutReturn(line: string): string {
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}
