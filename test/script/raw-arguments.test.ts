import { isUtf8 } from "node:buffer";
import { join } from "node:path";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { restoreArguments } from "../../src/script/raw-arguments.js";
import { fromRawBytes, toRawBytes } from "../../std/raw-bytes.js";
import { bash } from "../support/processes.js";
import { repository, scratch } from "../support/scratch.js";

const folder = scratch();

/** Runs a bundle that prints, in hexadecimal, the words that `pick` takes from its arguments. */
function restored(words, { pick = "args", node = "node" } = {}) {
  const contents = `
    import { restoreArguments } from "./src/script/raw-arguments.js";
    import { toRawBytes } from "./std/raw-bytes.js";
    const args = process.argv.slice(2);
    console.log(restoreArguments(${pick}).map((word) => toRawBytes(word).toString("hex")).join(" "));`;

  buildSync({ stdin: { contents, resolveDir: repository }, bundle: true, outfile: join(folder, "tool.cjs") });
  return bash(`${node} -- tool.cjs ${words}`, { cwd: folder });
}

test("any bytes survive the trip through a string, and UTF-8 reads as itself", () => {
  const edges = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xb2,
    0xbf,
    0xc0,
    0xc2,
    0xe0,
    0xed,
    0xf0,
    0xf4,
    0xff,
  );
  const piece = fc.oneof(
    edges.map((byte) => Buffer.of(byte)),
    fc.string({ unit: "binary", maxLength: 1 }).map((text) => Buffer.from(text)),
  );

  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(pieces);

      expect(toRawBytes(fromRawBytes(bytes))).toEqual(bytes);
      expect(fromRawBytes(bytes) === bytes.toString()).toBe(isUtf8(bytes));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("a word that is no argument of the process stays as it is", () => {
  expect(restoreArguments(["a", "\uFFFD"])).toEqual(["a", "\uFFFD"]);
});

test.runIf(process.platform === "linux").each([
  [
    "stray bytes, empty words and a real U+FFFD",
    String.raw`$'a\xff' '' $'\xef\xbf\xbd' $'\xe2\x82' ''`,
    "args",
    "61ff  efbfbd e282 ",
  ],
  ["words that Node reads alike", String.raw`$'\xfd' $'\xfe' x $'\xff'`, "[args[1], args[3]]", "fe ff"],
  ["the end of an argument", String.raw`--é=$'\xff'`, "[args[0].slice(4)]", "ff"],
])("restores %s", (_, words, pick, expected) => {
  expect(restored(words, { pick, node: "node --no-warnings" }).stdout).toBe(`${expected}\n`);
});

test("bytes that cannot be read back are refused, and other words still pass", () => {
  const node = "node --title=renamed";

  expect(restored(String.raw`a $'\xff'`, { node }).stderr).toContain(
    "argument 2 seems to hold bytes that are not UTF-8",
  );
  expect(restored("a", { node }).stdout).toBe("61\n");
});
