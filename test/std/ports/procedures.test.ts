import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as ports from "jird/std/ports";
import { describe, expect, test } from "vitest";
import { scratch } from "../../support/scratch.js";

const { eof, openInputString, openInputBytes, callWithOutputString } = ports;

const numbers = "1\n2\n3\n4\n5\n";

function file(content = "") {
  return join(scratch({ "data.txt": content }), "data.txt");
}

describe("kinds of port", () => {
  test("predicates tell ports from other values, and input from output", () => {
    const values = [ports.openInputFile(file()), ports.openOutputFile(file()), ports.openOutputString(), "not a port"];

    expect(values.map(ports.isPort)).toEqual([true, true, true, false]);
    expect(values.map(ports.isInputPort)).toEqual([true, false, false, false]);
    expect(values.map(ports.isOutputPort)).toEqual([false, true, true, false]);
    expect(values.map(ports.isPipePort)).toEqual([false, false, false, false]);
    expect(values.map(ports.isAsyncPort)).toEqual([false, false, false, false]);
  });

  test("a port is textual or binary by how it was opened", () => {
    const values = [ports.openInputFile(file()), ports.openBinaryInputFile(file()), ports.openBinaryOutputFile(file())];

    expect(values.map(ports.isTextualPort)).toEqual([true, false, false]);
    expect(values.map(ports.isBinaryPort)).toEqual([false, true, true]);
  });

  test("a port has a name, and a descriptor if it is on a file", () => {
    const path = file("content");
    const port = ports.openInputFile(path);

    expect(ports.portName(port)).toBe(path);
    expect(ports.portName(ports.openOutputString())).toBe("<output-string>");
    expect(readFileSync(ports.portToFd(port), "utf8")).toBe("content");
    expect(ports.portToFd(openInputString(""))).toBeUndefined();
  });

  test("a closed port refuses work by name, even with lines decoded ahead", () => {
    const input = openInputString(numbers);
    const output = ports.openOutputString();

    ports.readLine(input);
    ports.readLine(input);
    expect(ports.isPortOpen(input)).toBe(true);

    ports.closeInputPort(input);
    ports.closePort(input);
    ports.closeOutputPort(output);

    expect(ports.isPortOpen(input)).toBe(false);
    expect(() => ports.readLine(input)).toThrow("<input-string>: the port is closed");
    expect(() => ports.writeString("x", output)).toThrow("<output-string>: the port is closed");
  });

  test("disposing closes a port", () => {
    const path = file();
    const both = [ports.openInputFile(path), ports.openOutputFile(path)];

    both[1].write("kept");
    for (const port of both) port[Symbol.dispose]();

    expect(both.map(ports.isPortOpen)).toEqual([false, false]);
    expect(readFileSync(path, "utf8")).toBe("kept");
  });
});

describe("reading", () => {
  test("characters are peeked and read by code point", () => {
    const port = openInputString("He😀");
    const steps = [ports.peekChar, ports.peekChar, ports.readChar, ports.readChar, ports.readChar, ports.readChar];

    expect(steps.map((step) => step(port))).toEqual(["H", "H", "H", "e", "😀", eof]);
  });

  test("readString gives fewer characters at the end, then eof", () => {
    const port = openInputString("Hello, World!");

    expect([10, 0, 10, 10].map((count) => ports.readString(count, port))).toEqual(["Hello, Wor", "", "ld!", eof]);
    expect(() => ports.readString(-1, port)).toThrow("at least 0, got -1");
  });

  test("bytes are peeked and read", () => {
    const port = openInputBytes(Uint8Array.of(72, 101, 108, 108, 111));

    expect([ports.peekU8(port), ports.readU8(port)]).toEqual([72, 72]);
    expect(ports.readBytes(1024, port)).toStrictEqual(Uint8Array.of(101, 108, 108, 111));
    expect([ports.readBytes(1, port), ports.readU8(port), ports.peekU8(port)]).toEqual([eof, eof, eof]);
  });

  test("readBytesInPlace fills an array or a part of it", () => {
    const port = openInputString("0123456789ab");
    const bytes = new Uint8Array(10);

    expect(ports.readBytesInPlace(bytes, port)).toBe(10);
    expect(ports.readBytesInPlace(bytes, port, 1, 5)).toBe(2);
    expect(Buffer.from(bytes).toString()).toBe("0ab3456789");
    expect(ports.readBytesInPlace(bytes, port)).toBe(eof);
    expect(() => ports.readBytesInPlace(bytes, port, 0, 11)).toThrow("from 0 to 10");
  });

  test("a file is ready, also at its end", () => {
    const port = ports.openInputFile(file("é"));

    expect([ports.isCharReady(port), ports.isU8Ready(port), ports.readChar(port)]).toEqual([true, true, "é"]);
    expect([ports.isCharReady(port), ports.isU8Ready(port)]).toEqual([true, true]);
  });

  test("the position counts bytes and can be set", () => {
    const bytes = Uint8Array.from({ length: 200 }, (_, index) => index);

    for (const port of [ports.openBinaryInputFile(file(bytes)), openInputBytes(bytes)]) {
      expect(ports.portPosition(port)).toBe(0);
      ports.readBytes(10, port);
      expect(ports.portPosition(port)).toBe(10);

      ports.readAllAsBytes(port);
      ports.setPortPosition(port, 100);
      expect(ports.readBytes(10, port)).toEqual(bytes.slice(100, 110));
    }
  });

  test("whole files are read as text, lines or bytes", () => {
    const path = file(numbers);
    const changes = ports.readFileLines(file("+12\n-13\n+17\n+17\n-10\n")).map(Number);

    expect(ports.readFileString(path)).toBe(numbers);
    expect(ports.readFileLines(path)).toEqual(["1", "2", "3", "4", "5"]);
    expect(changes).toEqual([12, -13, 17, 17, -10]);
    expect(ports.readFileBytes(file("x".repeat(98_526)))).toHaveLength(98_526);
    expect(ports.withInputFromFile(path, ports.readAllAsString)).toBe(numbers);
    expect(ports.callWithInputFile(file("# Title\n\nText\n"), ports.readAllAsLines)).toEqual(["# Title", "", "Text"]);
  });

  test("lines end at a given separator, which they can keep", () => {
    const split = (settings) => ports.readAllAsLines(openInputString("aa:bb:cc:dd::ff"), settings);

    expect(split({ separator: ":" })).toEqual(["aa", "bb", "cc", "dd", "", "ff"]);
    expect(split({ separator: ":", includeSeparator: true })).toEqual(["aa:", "bb:", "cc:", "dd:", ":", "ff"]);
    expect(() => split({ separator: "" })).toThrow("must not be empty");
  });

  test("copyPort copies from input to output only", () => {
    const path = file();

    ports.callWithOutputFile(path, (to) => ports.callWithInputString(numbers, (from) => ports.copyPort(from, to)));

    expect(readFileSync(path, "utf8")).toBe(numbers);
    expect(() => ports.copyPort(ports.openOutputString(), openInputString(""))).toThrow("an input port, then");
  });
});

describe("JSON", () => {
  test("read gives one value at a time, then eof", () => {
    const port = openInputString('[1,2,3] "hello"');

    expect([ports.read(port), ports.read(port), ports.read(port)]).toEqual([[1, 2, 3], "hello", eof]);
    expect([ports.read(port), null].map(ports.isEofObject)).toEqual([true, false]);
    expect(ports.withInputFromString('["+", 1, 2]', ports.read)).toEqual(["+", 1, 2]);
  });

  test("values may span lines or share one", () => {
    const text = '{\n "x": "}\\""\n}{"y":2} 1 -2e3\r\nnull"a"true';

    expect(ports.readAll(openInputString(text))).toEqual([{ x: '}"' }, { y: 2 }, 1, -2000, null, "a", true]);
  });

  test.each(["{bad}", "[1,", '"open\n"', "]", ",", "nope"])("%j is refused with its line", (text) => {
    expect(() => ports.readAll(openInputString(`1\n\n${text}`))).toThrow(
      "<input-string>: line 3 does not start a JSON",
    );
  });

  test("write and writeln give JSON, and refuse what has none", () => {
    expect(ports.withOutput(false, (port) => ports.writeln(["a", 1, "foo"], port))).toBe('["a",1,"foo"]\n');
    expect(ports.withOutputToString(() => ports.write("foo"))).toBe('"foo"');
    expect(() => ports.write(undefined, ports.openOutputString())).toThrow("type undefined");
  });
});

describe("writing", () => {
  test("text, parts of text and characters are written", () => {
    const text = callWithOutputString((port) => {
      ports.writeString("Hello", port, 0, 4);
      ports.writeString("😀ab", port, 1);
      ports.writeChar("😀", port);
      ports.newline(port);
      ports.writeLine("end", port);
    });

    expect(text).toBe("Hellab😀\nend\n");
    expect(() => ports.writeChar("ab", ports.openOutputString())).toThrow('one character, got "ab"');
  });

  test("display writes values for people", () => {
    const show = (...values) => ports.withOutputToString(() => values.map((value) => ports.display(value)));

    expect(show("Result: ", 42)).toBe("Result: 42");
    expect(show("Items: ", 1, " ", 2, " ", 3, " ")).toBe("Items: 1 2 3 ");
    expect(show([1], { a: "b" }, new URL("file:///x"), Uint8Array.of(33), null)).toBe('[1]{"a":"b"}file:///x!null');
  });

  test("a memory port gives all it has so far, each time", () => {
    const port = ports.openOutputString();

    ports.display("Hello, ", port);
    expect(ports.getOutputString(port)).toBe("Hello, ");
    ports.display("World!", port);
    expect(ports.getOutputString(port)).toBe("Hello, World!");
    expect(() => ports.getOutputString(ports.openOutputFile(file()))).toThrow("not a port from openOutputString");
  });

  test("bytes are copied when written, and checked", () => {
    const port = ports.openOutputBytes();
    const reused = Uint8Array.of(1, 2, 3);

    ports.writeU8(72, port);
    ports.writeU8(105, port);
    expect(ports.getOutputBytes(port)).toStrictEqual(Uint8Array.of(72, 105));

    ports.writeBytes(reused, port, 1);
    reused.fill(0);
    expect(ports.getOutputBytes(port)).toStrictEqual(Uint8Array.of(72, 105, 2, 3));
    expect(() => ports.writeU8(256, port)).toThrow("from 0 to 255, got 256");
  });

  test("an output port's position counts bytes and can be set", () => {
    const path = file();

    function patch(port) {
      port.write("héllo");
      expect(port.position).toBe(6);
      ports.setPortPosition(port, 1);
      port.write("ee");
    }

    ports.callWithPort(ports.openOutputFile(path), patch);
    expect(readFileSync(path, "utf8")).toBe("heello");
    expect(callWithOutputString(patch)).toBe("heello");
  });

  test("flushing makes a file's text visible", () => {
    const path = file("old");
    const port = ports.openOutputFile(path);

    ports.writeString("Progress: 50%", port);
    expect(readFileSync(path, "utf8")).toBe("");
    ports.currentOutputPort.run(port, ports.forceCurrentOutputs);
    expect(readFileSync(path, "utf8")).toBe("Progress: 50%");

    ports.newline(port);
    ports.flushOutputPort(port);
    expect(readFileSync(path, "utf8")).toBe("Progress: 50%\n");
  });

  test("a file's text ends with a newline unless told otherwise", () => {
    const path = file();

    ports.writeFileString(path, "Hello, world!");
    ports.writeFileString(path, "hi", { append: true });
    ports.writeFileString(path, "ho", { append: true, newlineEnding: false });
    expect(readFileSync(path, "utf8")).toBe("Hello, world!\nhi\nho");
  });

  test.each([
    [["foo", "bar"], {}, "foo\nbar\n"],
    [["foo", "bar"], { newlineEnding: false }, "foo\nbar"],
    [[""], {}, "\n"],
    [[], {}, ""],
  ])("the lines %j with %j are written as %j", (lines, settings, expected) => {
    const path = file("old");

    ports.writeFileLines(path, lines, settings);
    expect(readFileSync(path, "utf8")).toBe(expected);
  });
});
