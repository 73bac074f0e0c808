import { join } from "node:path";
import fc from "fast-check";
import * as ports from "jird/std/ports";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../../std/ports/input/decoding.js";
import { InputPort } from "../../../std/ports/input/input-port.js";
import { scratch } from "../../support/scratch.js";

const encoders = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

function file(content) {
  return join(scratch({ "data.txt": content }), "data.txt");
}

/** A port whose source gives `bytes` in pieces of the given sizes, over and over. */
function choppedPort(bytes, sizes) {
  let offset = 0;
  let turn = 0;

  function read(into) {
    const count = bytes.copy(into, 0, offset, offset + sizes[turn++ % sizes.length]);

    offset += count;
    return count;
  }

  return new InputPort("chopped", { read });
}

describe.each(Object.entries(encoders))("a file in %s", (_, encode) => {
  test.each(["café\n\n日本 😀\n", "café\r\n\r\n日本 😀\r\n", "café\n\r\n日本 😀"])(
    "gives clean lines for %j",
    (text) => {
      const path = file(encode(text));

      expect(ports.readFileLines(path)).toEqual(["café", "", "日本 😀"]);
      expect(ports.readFileString(path)).toBe(text);
      expect(decodeText(encode(text), "data")).toBe(text);
    },
  );

  test("has no lines when it is empty", () => {
    expect(ports.readFileLines(file(encode("")))).toEqual([]);
  });
});

test("only the stated separators end a line", () => {
  const odd = "a\rb\vc\fd\u0085e\u2028f\u2029g\0h\ufeff";

  expect(ports.readAllAsLines(ports.openInputString(`${odd}\n\ufeffi\r`))).toEqual([odd, "\ufeffi\r"]);
  expect(ports.readAllAsLines(ports.openInputString("a\r\nb"), { separator: "\n" })).toEqual(["a\r", "b"]);
  expect(ports.readAllAsLines(ports.openInputString("a\r\nb"), { includeSeparator: true })).toEqual(["a\r\n", "b"]);
});

describe("other encodings", () => {
  const latin = Buffer.from(`${"plain\n".repeat(30_000)}caf\xe9\nmore\n`, "latin1");

  test("bytes that do not decode name the file, the line and the setting", () => {
    const path = file(latin);
    const message = `${path}: line 30001 is not valid UTF-8; set "encoding" to the right one`;

    expect(() => ports.readFileLines(path)).toThrow(message);
    expect(() => ports.readFileString(path)).toThrow(message);
    expect(() => ports.callWithInputFile(path, (port) => ports.readString(1e6, port))).toThrow(message);
    expect(() => decodeText(latin, path)).toThrow(message);
  });

  test("the lines before a bad one are delivered, and it can be read again in another encoding", () => {
    const port = ports.openInputBytes(latin);
    const seen = [];

    expect(() => {
      for (const line of port) seen.push(line);
    }).toThrow("line 30001");

    expect(seen).toHaveLength(30_000);
    expect(ports.readAllAsLines(port, { encoding: "latin1" })).toEqual(["café", "more"]);
  });

  test("a character cut off by the end of the file is an error", () => {
    expect(() => ports.readFileLines(file(Buffer.from("é").subarray(0, 1)))).toThrow("line 1 is not valid UTF-8");
    expect(() => ports.readFileLines(file(encoders["UTF-16LE"]("a\nb").subarray(0, -1)))).toThrow("line 2 is not");
  });

  test("latin1 keeps every byte both ways, marks included", () => {
    const bytes = Uint8Array.from([0xff, 0xfe, ...Array(256).keys()]);
    const output = ports.openOutputBytes();

    for (const record of ports.openInputBytes(bytes).lines({ encoding: "latin1", includeSeparator: true })) {
      output.write(record, "latin1");
    }

    expect(ports.getOutputBytes(output)).toEqual(bytes);
  });

  test("a file is written in latin1, unless a character does not fit", () => {
    const path = file("");

    ports.writeFileString(path, "café", { encoding: "latin1" });
    expect(() => ports.writeFileString(path, "5 €", { encoding: "latin1" })).toThrow('latin1 has no "€"');
    expect(ports.readFileBytes(path)).toEqual(Uint8Array.of(99, 97, 102, 0xe9, 10));
  });

  test.each([
    ["windows-1252", [0x80, 10, 0xe9], ["€", "é"]],
    ["shift_jis", [0x93, 0xfa, 10, 0x96, 0x7b], ["日", "本"]],
    ["utf16le", [97, 0, 10, 0, 98, 0], ["a", "b"]],
  ])("%s is read when named", (encoding, bytes, lines) => {
    const open = () => ports.openInputBytes(Uint8Array.from(bytes), { encoding });

    expect(ports.readAllAsLines(open())).toEqual(lines);
    expect(ports.readString(9, open())).toBe(lines.join("\n"));
  });

  test("an unknown encoding and UTF-32 are refused by name", () => {
    expect(() => ports.readFileLines(file(""), { encoding: "klingon" })).toThrow('unknown encoding "klingon"');
    expect(() => ports.readFileLines(file(Buffer.of(0xff, 0xfe, 0, 0, 97, 0, 0, 0)))).toThrow("cannot read UTF-32");
  });
});

describe("long lines", () => {
  test("the limit is exact and can be set", () => {
    const path = file(`${"a\n".repeat(100)}12345\n`);

    expect(ports.readFileLines(path, { maxLineLength: 5 })).toHaveLength(101);
    expect(() => ports.readFileLines(path, { maxLineLength: 4 })).toThrow(`${path}: line 101 is longer than 4 bytes`);
  });

  test("an endless line is refused at the default limit", () => {
    expect(() => ports.readFileLines("/dev/zero")).toThrow(/line 1 is longer than 67108864 bytes.*"maxLineLength"/);
  });

  test("a line many buffers long is read whole", () => {
    const lines = ["a", "é".repeat(500_000), "b"];

    expect(ports.readFileLines(file(lines.join("\n")))).toEqual(lines);
  });
});

describe("at any chunk boundary", () => {
  const settings = { seed: 3, numRuns: 300 };

  // U+0A41 then U+4100 holds the bytes of a UTF-16 newline, out of step.
  const pieces = fc.constantFrom("a", "b", "\n", "\r", "\r\n", ":", "é", "日", "😀", "\u0a41", "\u4100");
  const texts = fc.string({ unit: pieces, maxLength: 80, size: "max" });
  const encodings = fc.constantFrom(...Object.values(encoders));
  const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
  const separators = fc.constantFrom(undefined, "\n", ":", "aa", "😀", "\r\n");

  test("lines equal those of splitting the whole text", () => {
    const property = fc.property(texts, encodings, sizes, separators, (text, encode, chunks, separator) => {
      const expected = text.split(separator ?? /\r?\n/);
      if (expected.at(-1) === "") expected.pop();

      expect(ports.readAllAsLines(choppedPort(encode(text), chunks), { separator })).toEqual(expected);
    });

    fc.assert(property, settings);
  });

  test("lines, characters and positions can be mixed", () => {
    const steps = fc.array(fc.constantFrom("line", "line", "line", "field", "character", "position"), {
      size: "large",
    });

    const property = fc.property(texts, encodings, sizes, steps, (text, encode, chunks, actions) => {
      const port = choppedPort(encode(text), chunks);
      let done = "";

      for (const action of actions) {
        const rest = text.slice(done.length);

        if (action === "position") {
          if (done) expect(port.position).toBe(encode(done).length);
          continue;
        }

        const separator = action === "field" ? ":" : undefined;
        const expected = rest.match(action === "character" ? /^./su : `^[^]*?(${separator ?? "\n"}|$)`)?.[0] ?? "";
        const actual =
          action === "character" ? ports.readChar(port) : ports.readLine(port, { separator, includeSeparator: true });

        expect(actual).toBe(expected || ports.eof);
        done += expected;
      }

      expect(done + ports.readAllAsString(port)).toBe(text);
    });

    fc.assert(property, settings);
  });

  test("binary data after a header of lines is untouched", () => {
    const property = fc.property(fc.nat(20), fc.uint8Array(), sizes, (count, body, chunks) => {
      const port = choppedPort(Buffer.concat([Buffer.from("héader\r\n".repeat(count)), body]), chunks);

      for (let line = 0; line < count; line++) expect(ports.readLine(port)).toBe("héader");
      expect(ports.readAllAsBytes(port)).toEqual(body);
    });

    fc.assert(property, settings);
  });

  test("JSON values read back as written", () => {
    const property = fc.property(fc.array(fc.jsonValue(), { maxLength: 5 }), sizes, (values, chunks) => {
      const text = ports.withOutputToString(() => values.map((value) => ports.writeln(value)));

      expect(JSON.stringify(ports.readAll(choppedPort(Buffer.from(text), chunks)))).toBe(JSON.stringify(values));
    });

    fc.assert(property, { ...settings, numRuns: 200 });
  });
});
