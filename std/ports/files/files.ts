import { pinPath } from "../../typed-path.js";
import { DescriptorSource } from "../input/descriptor-source.js";
import { InputPort } from "../input/input-port.js";
import type { LineSettings, TextSettings } from "../input/line-reader.js";
import { readAllAsBytes, readAllAsLines, readAllAsString } from "../input/reading.js";
import { DescriptorSink } from "../output/descriptor-sink.js";
import { type OutputEncoding, OutputPort, type Sink } from "../output/output-port.js";
import { callWithPort } from "../scope.js";
import { naming, statusOf } from "../system/descriptor.js";
import { filePort } from "./file-port.js";
import { findReplaceable, Replacement } from "./replacement.js";

/** How to open a file for writing. */
export interface OutputFileSettings {
  /** Adds to the end of the file, in place. */
  append?: boolean | undefined;
  /** UTF-8 by default. */
  encoding?: OutputEncoding | undefined;
  /** The permissions of a file that is created (less the umask) or replaced. By default, 0o666 or the old ones. */
  mode?: number | undefined;
}

/** How to write a whole file of text. */
export interface WriteFileSettings extends OutputFileSettings {
  /** Whether the text ends with a newline. True by default. */
  newlineEnding?: boolean | undefined;
}

/** Opens a file for reading text. */
export function openInputFile(path: string, settings?: TextSettings): InputPort {
  return openNow(path, { ...settings, isBinary: false });
}

/** Opens a file for reading bytes. */
export function openBinaryInputFile(path: string): InputPort {
  return openNow(path, { isBinary: true });
}

/** A port that reads an open file descriptor, and closes it when closed itself. */
export function openInputDescriptor(fd: number, settings?: TextSettings): InputPort {
  const name = `<descriptor ${fd}>`;

  return new InputPort(name, new DescriptorSource(name, () => fd), settings);
}

/** A port that opens its file on first use. Messages call it `name`. */
export function lazyInputFile(path: string, settings?: TextSettings, name = path): InputPort {
  const pinned = pinPath(path);

  return new InputPort(name, new DescriptorSource(name, () => openForReading(pinned())), settings);
}

/** Creates or empties a file, and writes text to it in place. `callWithOutputFile` is the atomic way. */
export function openOutputFile(path: string, settings: OutputFileSettings = {}): OutputPort {
  return openInPlace(path, { ...settings, isBinary: false });
}

/** Creates or empties a file, and writes bytes to it in place. */
export function openBinaryOutputFile(path: string, settings: OutputFileSettings = {}): OutputPort {
  return openInPlace(path, { ...settings, isBinary: true });
}

/** A port that writes to an open file descriptor, and closes it when closed itself. */
export function openOutputDescriptor(fd: number, settings: Pick<OutputFileSettings, "encoding"> = {}): OutputPort {
  const name = `<descriptor ${fd}>`;

  return filePort(name, () => new DescriptorSink(name, fd), settings);
}

/** A port that touches nothing until it is written or closed. Unless it appends, closing replaces the file. */
export function lazyOutputFile(path: string, settings: OutputFileSettings = {}, name = path): OutputPort {
  const pinned = pinPath(path);

  return filePort(name, () => openAtomicSink(pinned(), settings, name), { ...settings, isLazy: true });
}

/** Calls `fn` with a port on a file, and closes it afterwards. */
export function callWithInputFile<Result>(
  path: string,
  fn: (port: InputPort) => Result,
  settings?: TextSettings,
): Result {
  return callWithPort(openInputFile(path, settings), fn);
}

/** Calls `fn` with a port, then replaces the file with what it wrote. If `fn` fails, the old file stays. */
export function callWithOutputFile<Result>(
  path: string,
  fn: (port: OutputPort) => Result,
  settings: OutputFileSettings = {},
): Result {
  if (settings.append) return callWithPort(openOutputFile(path, settings), fn);

  // Not finished at exit: a process that ends inside `fn` has not written the whole file.
  const sink = openAtomicSink(path, settings);
  const isAtomic = sink instanceof Replacement;

  return callWithPort(isAtomic ? new OutputPort(path, sink, settings) : filePort(path, () => sink, settings), fn);
}

/** The text of a file. */
export function readFileString(path: string, settings?: Pick<TextSettings, "encoding">): string {
  return callWithInputFile(path, readAllAsString, settings);
}

/** The lines of a file. */
export function readFileLines(path: string, settings?: LineSettings): string[] {
  return callWithInputFile(path, (port) => readAllAsLines(port, settings));
}

/** The bytes of a file. */
export function readFileBytes(path: string): Uint8Array {
  return callWithInputFile(path, readAllAsBytes);
}

/** Replaces a file with text, atomically. A final newline is added to text that lacks one and is not empty. */
export function writeFileString(path: string, text: string, settings: WriteFileSettings = {}): void {
  const needsNewline = (settings.newlineEnding ?? true) && text !== "" && !text.endsWith("\n");

  callWithOutputFile(path, (port) => port.write(needsNewline ? `${text}\n` : text), settings);
}

/** Replaces a file with lines, atomically. They may come from a generator, or from a port on the same file. */
export function writeFileLines(path: string, lines: Iterable<string>, settings: WriteFileSettings = {}): void {
  if (typeof lines === "string") throw new TypeError(`${path}: expected lines, got one string; use writeFileString`);

  function writeLines(port: OutputPort): void {
    let separator = "";

    for (const line of lines) {
      port.write(`${separator}${line}`);
      separator = "\n";
    }

    if (settings.newlineEnding ?? true) port.write(separator);
  }

  callWithOutputFile(path, writeLines, settings);
}

/** Replaces a file with bytes, atomically. */
export function writeFileBytes(path: string, bytes: Uint8Array, settings?: Omit<OutputFileSettings, "encoding">): void {
  callWithOutputFile(path, (port) => port.write(bytes), settings);
}

function openForReading(path: string): number {
  return process.getBuiltinModule("node:fs").openSync(path, "r");
}

function openNow(path: string, settings: TextSettings & { isBinary: boolean }): InputPort {
  const source = new DescriptorSource(path, () => openForReading(path));

  // The port comes first, so that an unknown encoding leaves no descriptor open.
  const port = new InputPort(path, source, settings);

  source.open();
  return port;
}

function openInPlace(path: string, settings: OutputFileSettings & { isBinary: boolean }): OutputPort {
  const sink = openInPlaceSink(path, settings);
  const position = settings.append ? Number(statusOf(sink.fd).size) : 0;

  return filePort(path, () => sink, { ...settings, position });
}

function openInPlaceSink(path: string, { append = false, mode }: OutputFileSettings, name = path): DescriptorSink {
  const fd = process.getBuiltinModule("node:fs").openSync(path, append ? "a" : "w", mode);

  return new DescriptorSink(name, fd, { appends: append });
}

function openAtomicSink(path: string, settings: OutputFileSettings, name = path): Sink {
  return naming(name, () => {
    const target = settings.append ? undefined : findReplaceable(path);

    return target === undefined ? openInPlaceSink(path, settings, name) : new Replacement(name, target, settings.mode);
  });
}
