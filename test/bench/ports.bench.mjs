// Reading and writing lines through ports, beside Node's own ways, and the memory that a gigabyte takes.
import { strictEqual } from "node:assert";
import { command, compare, printRows, workspace } from "./measure.mjs";

const count = 2_000_000;
const line = (index) => `line ${index} of a file with ordinary text`;

const ports = 'import * as ports from "jird/std/ports";';
const tally = "let lines = 0, size = 0; const see = (line) => { lines++; size += line.length; };";
const answer = 'process.getBuiltinModule("node:fs").writeSync(1, lines + " " + size);';
const peak = 'process.getBuiltinModule("node:fs").writeSync(2, " " + process.resourceUsage().maxRSS);';

const readers = {
  "jird, for": `${ports} for (const line of ports.currentInputPort.get()) see(line);`,
  "jird, readLine": `${ports} for (let line; (line = ports.readLine()) !== ports.eof; ) see(line);`,
  "jird, for await": `${ports} for await (const line of ports.currentInputPort.get()) see(line);`,
  "readline, for await": `import { createInterface } from "node:readline";
    for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) see(line);`,
  "readline, line events": `import { createInterface } from "node:readline";
    const reader = createInterface({ input: process.stdin, crlfDelay: Infinity }).on("line", see);
    await new Promise((resolve) => reader.on("close", resolve));`,
  "bare readSync loop": `import { readSync } from "node:fs"; import { StringDecoder } from "node:string_decoder";
    const buffer = Buffer.alloc(65536), decoder = new StringDecoder();
    for (let rest = "", length; (length = readSync(0, buffer)) > 0; ) {
      const parts = (rest + decoder.write(buffer.subarray(0, length))).split("\\n");
      rest = parts.pop();
      for (const part of parts) see(part);
    }`,
};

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

function contenders(sources, make) {
  return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, make(source)]));
}

await compare(
  "Read 2,000,000 lines from standard input, as a whole process",
  contenders(readers, (source) => pipeline("tool < lines.txt", `${tally} ${source} ${answer}`)),
  { rounds: 5 },
);

await compare(
  "Write 2,000,000 lines into a pipe, as a whole process",
  contenders(writers, (source) => pipeline("tool | cksum", source)),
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
