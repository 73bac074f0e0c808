// Reading and writing lines through ports, beside Node's own ways, and the memory that a gigabyte takes.
import { strictEqual } from "node:assert";
import { once } from "node:events";
import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { StringDecoder } from "node:string_decoder";
import { callWithInputFile, eof, readLine } from "jird/std/ports";
import { command, compare, printRows, workspace } from "./measure.mjs";

const count = 2_000_000;
const line = (index) => `line ${index} of a file with ordinary text`;

const ports = 'import * as ports from "jird/std/ports";';
const peak = 'process.getBuiltinModule("node:fs").writeSync(2, process.resourceUsage().maxRSS + " ");';

const eachLine = (statement) => `const line = ${line}; for (let index = 0; index < ${count}; index++) ${statement}`;

const writers = {
  "jird, writeLine": `${ports} ${eachLine("ports.writeLine(line(index));")}`,
  "console.log": eachLine("console.log(line(index));"),
  "hand-batched writeSync": `import { writeSync } from "node:fs"; let batch = "";
    ${eachLine('if ((batch += line(index) + "\\n").length > 65536) { writeSync(1, batch); batch = ""; }')}
    writeSync(1, batch);`,
};

const filters = {
  "lines, for": `${ports} for (const line of ports.currentInputPort.get()) ports.writeLine(line);`,
  "lines, for await": `${ports} for await (const line of ports.currentInputPort.get()) ports.writeLine(line);`,
  copyPort: `${ports} ports.copyPort();`,
};

const folder = workspace({ "lines.txt": Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("") });

/** A contender that runs a shell pipeline in which `tool` is the module `source`. */
function pipeline(script, source) {
  const tool = 'tool() { "$NODE" --input-type=module -e "$SOURCE"; }';

  return command("sh", ["-c", `${tool}; ${script}`], { cwd: folder, env: { NODE: process.execPath, SOURCE: source } });
}

const path = join(folder, "lines.txt");
const readline = () => createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY });

// Each contender has a loop of its own, as a program would, and answers with the total length of the lines.
const readers = {
  "jird, for": () =>
    callWithInputFile(path, (port) => {
      let size = 0;
      for (const line of port) size += line.length;
      return size;
    }),

  "jird, readLine": () =>
    callWithInputFile(path, (port) => {
      let size = 0;
      for (let line = readLine(port); line !== eof; line = readLine(port)) size += line.length;
      return size;
    }),

  "jird, for await": () =>
    callWithInputFile(path, async (port) => {
      let size = 0;
      for await (const line of port) size += line.length;
      return size;
    }),

  async "node:readline, for await"() {
    let size = 0;
    for await (const line of readline()) size += line.length;
    return size;
  },

  async "node:readline, line events"() {
    let size = 0;
    const reader = readline().on("line", (line) => {
      size += line.length;
    });

    await once(reader, "close");
    return size;
  },

  "bare readSync loop"() {
    const fd = openSync(path);
    const buffer = Buffer.alloc(65_536);
    const decoder = new StringDecoder();
    let size = 0;
    let rest = "";

    for (let length = readSync(fd, buffer); length > 0; length = readSync(fd, buffer)) {
      const lines = (rest + decoder.write(buffer.subarray(0, length))).split("\n");

      rest = lines.pop();
      for (const line of lines) size += line.length;
    }

    closeSync(fd);
    return size;
  },
};

await compare("Read 2,000,000 lines from a file", readers);

await compare(
  "Write 2,000,000 lines into a pipe, as a whole process",
  Object.fromEntries(Object.entries(writers).map(([name, source]) => [name, pipeline("tool | cksum", source)])),
  { rounds: 3 },
);

function peakMemory(source, bytes) {
  const output = pipeline(`{ yes "${line(0).padEnd(99)}" | head -c ${bytes} | tool | wc -c; } 2>&1`, source + peak)();
  const [kilobytes, copied] = output.trim().split(/\s+/).map(Number);

  strictEqual(copied, bytes);
  return `${(kilobytes / 1024).toFixed(0)} MB`;
}

printRows(
  "Peak memory of a filter on 100 MB and on 1 GB",
  Object.entries(filters).map(([name, source]) => [name, peakMemory(source, 1e8), peakMemory(source, 1e9)]),
);
