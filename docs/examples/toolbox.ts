// Three small commands in one program. `toolbox --install DIR` gives each a name of its own.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  byteSize,
  choice,
  defineEntryPoint,
  defineMulticallMain,
  flag,
  type InputPort,
  inputFile,
  integer,
  option,
  path,
  restArguments,
} from "jird";
import { callWithInputFile, groupSame } from "jird/std";

export const countLines = defineEntryPoint(
  "count-lines",
  {
    help: "Count the lines of files, longest first",
    examples: [{ command: "count-lines -sn 3 src/*.ts", help: "the three longest, without blank lines" }],
    getopt: [
      restArguments("files", { value: inputFile(), default: ["-"], help: "the files to count" }),
      flag("skipBlank", "-s", "--skip-blank", { help: "leave out blank lines" }),
      option("top", "-n", "--top", { value: integer({ min: 1 }), help: "show only this many files" }),
    ],
  },
  (files, { skipBlank, top }) =>
    files
      .map((file) => ({ lines: lineCount(file, skipBlank), file: file.name }))
      .sort((left, right) => right.lines - left.lines)
      .slice(0, top),
);

export const checksum = defineEntryPoint(
  "checksum",
  {
    help: "Print the checksum of each file",
    getopt: [
      restArguments("files", { value: inputFile(), default: ["-"], help: "the files to sum" }),
      option("algorithm", "-a", "--algorithm", {
        value: choice(["md5", "sha1", "sha256", "sha512"]),
        default: "sha256",
        help: "the hash function",
      }),
    ],
  },
  function* (files, { algorithm }) {
    for (const file of files) yield `${digest(file, algorithm)}  ${file.name}`;
  },
);

export const findDuplicates = defineEntryPoint(
  "find-duplicates",
  {
    help: "Find files that have the same content",
    getopt: [
      restArguments("directories", {
        value: path({ kind: "directory", mustExist: true }),
        default: ["."],
        help: "where to look",
      }),
      option("minSize", "--min-size", { value: byteSize(), default: 1, help: "skip smaller files" }),
    ],
  },
  (directories, { minSize }) => {
    const paths = new Set(directories.flatMap(filesBelow));
    const files = Array.from(paths, (path) => ({ path, size: statSync(path).size }));

    return groupSame(files, { key: ({ size }) => size })
      .filter((sameSize) => sameSize.length > 1 && sameSize[0].size >= minSize)
      .flatMap((sameSize) => groupSame(sameSize, { key: ({ path }) => callWithInputFile(path, digest) }))
      .flatMap(([first, ...copies]) => copies.map(({ path, size }) => ({ size, file: first.path, copy: path })));
  },
);

function lineCount(file: InputPort, skipBlank: boolean): number {
  let count = 0;

  // Read as Latin-1, any bytes are text.
  for (const line of file.lines({ encoding: "latin1" })) if (!skipBlank || line.trim() !== "") count++;

  file.close();
  return count;
}

function digest(file: InputPort, algorithm = "sha256"): string {
  const hash = createHash(algorithm);
  for (const chunk of file.chunks()) hash.update(chunk);

  file.close();
  return hash.digest("hex");
}

function filesBelow(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const path = join(directory, entry.name);

    return entry.isDirectory() ? filesBelow(path) : entry.isFile() ? [path] : [];
  });
}

defineMulticallMain({ name: "toolbox", version: "1.0.0", help: "Small commands for files" });
