import { chmodSync, existsSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as ports from "jird/std/ports";
import { describe, expect, test } from "vitest";
import { errorText } from "../../../std/error-text.js";
import { lazyInputFile, lazyOutputFile } from "../../../std/ports/files/files.js";
import { bash, run } from "../../support/processes.js";
import { project, scratch } from "../../support/scratch.js";

/** Every file of a folder, with its text. */
function contents(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

function oldFile() {
  const folder = scratch({ "data.txt": "old\n" });

  return { folder, path: join(folder, "data.txt") };
}

function failure(fn) {
  try {
    fn();
  } catch (error) {
    return errorText(error);
  }
}

/** Runs a shell command beside `tool.js` and `out/data.txt`, and adds what is in `out` afterwards. */
function withTool(source, command = "node tool.js") {
  const cwd = project({ "tool.js": `import * as ports from "jird/std/ports";\n${source}`, "out/data.txt": "old\n" });

  return { ...bash(command, { cwd }), files: contents(join(cwd, "out")) };
}

describe("replacing a file", () => {
  test.each([10, 6000])("an iterator that throws after %i kB leaves the old file and no other", (count) => {
    const { folder, path } = oldFile();

    function* lines() {
      for (let line = 0; line < count; line++) yield "x".repeat(999);
      expect(contents(folder)).toEqual({ "data.txt": "old\n" });
      throw new Error("halfway");
    }

    expect(() => ports.writeFileLines(path, lines())).toThrow("halfway");
    expect(contents(folder)).toEqual({ "data.txt": "old\n" });
  });

  test.each([1e6, 6e6])("running out of room for %i bytes leaves the old file and no other", (size) => {
    const source = `import { callWithExitOnError } from "jird/std/errors";
      callWithExitOnError(() => ports.writeFileString("out/data.txt", "x".repeat(${size})));`;

    expect(withTool(source, "ulimit -f 100; node tool.js")).toMatchObject({
      status: 2,
      stderr: "out/data.txt: file too large\n",
      files: { "data.txt": "old\n" },
    });
  });

  test("a failed write that the program ignores still keeps the old file", () => {
    const source = `ports.callWithOutputFile("out/data.txt", (port) => { try { port.write("x".repeat(6e6)); } catch {} });`;
    const { status, files } = withTool(source, "ulimit -f 100; node tool.js");

    expect({ status, files }).toEqual({ status: 1, files: { "data.txt": "old\n" } });
  });

  test("a large file can be rewritten from itself, with seeks", () => {
    const { path } = oldFile();
    const text = Array.from({ length: 6000 }, (_, index) => `${index}`.padEnd(999, "é")).join("\n");

    ports.writeFileString(path, text);
    ports.callWithOutputFile(path, (port) => {
      ports.callWithInputFile(path, (input) => ports.copyPort(input, port));
      port.position = 0;
      port.write("!");
    });

    expect(readFileSync(path, "utf8") === `!${text.slice(1)}\n`).toBe(true);
  });

  test("the mode is kept unless one is given", () => {
    const { path } = oldFile();

    chmodSync(path, 0o751);
    ports.writeFileBytes(path, Uint8Array.of(1));
    expect(statSync(path).mode & 0o777).toBe(0o751);

    ports.callWithOutputFile(path, (port) => port.write("secret"), { mode: 0o600 });
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  test("links are followed, also to a file that does not exist yet", () => {
    const folder = scratch({ "real/deep/keep": "", "real/data.txt": "old" });

    symlinkSync("real/deep", join(folder, "shortcut"));
    symlinkSync("../data.txt", join(folder, "real/deep/link"));
    symlinkSync("shortcut/../new.txt", join(folder, "dangling"));

    ports.writeFileString(join(folder, "shortcut/link"), "one");
    ports.writeFileString(join(folder, "dangling"), "two");

    expect(readFileSync(join(folder, "real/data.txt"), "utf8")).toBe("one\n");
    expect(readFileSync(join(folder, "real/new.txt"), "utf8")).toBe("two\n");
    expect(lstatSync(join(folder, "dangling")).isSymbolicLink()).toBe(true);
  });

  test("a FIFO and /dev/stdout are written in place", () => {
    const source = 'ports.writeFileString(process.argv[2], "through", { newlineEnding: true });';
    const fifo = "mkfifo pipe; node tool.js pipe & cat pipe; wait; test -p pipe";
    const redirected = "{ node tool.js /dev/stdout; echo after; } >> out/log";

    expect(withTool(source, `${fifo} && ${redirected}`)).toMatchObject({
      status: 0,
      stdout: "through\n",
      files: { log: "through\nafter\n" },
    });
  });

  test.runIf(existsSync("/dev/full"))("a full device is reported by name", () => {
    expect(failure(() => ports.writeFileString("/dev/full", "x"))).toBe("/dev/full: no space left on device");
  });

  test("a read-only file is refused, and a writable one in a read-only folder is overwritten", () => {
    // Root may write anywhere, so the tool first becomes another user.
    const source = `import { chmodSync } from "node:fs";
      ports.writeFileString("out/locked", "locked", { mode: 0o444 });
      chmodSync("out/data.txt", 0o666); chmodSync("out", 0o555); chmodSync(".", 0o755);
      if (process.getuid() === 0) process.setuid(65534);
      ports.writeFileString("out/data.txt", "new");
      try { ports.writeFileString("out/locked", "new"); } catch (error) { ports.display(error.code); }`;

    expect(withTool(source, "node tool.js; chmod 755 out")).toMatchObject({
      stdout: "EACCES",
      files: { "data.txt": "new\n", locked: "locked\n" },
    });
  });
});

describe("the end of the process", () => {
  test("an open file is flushed, and exit listeners can still write to it", () => {
    const { files } = withTool(`const log = ports.openOutputFile("out/data.txt");
      process.on("exit", () => log.write(" and more"));
      log.write("kept");
      process.exit(3);`);

    expect(files).toEqual({ "data.txt": "kept and more" });
  });

  test.each(["process.exit(0)", 'process.kill(process.pid, "SIGINT")', 'process.kill(process.pid, "SIGKILL")'])(
    "%s in the middle of a replacement leaves the old file and no other",
    (ending) => {
      const source = `ports.callWithOutputFile("out/data.txt", (port) => { port.write("x".repeat(6e6)); ${ending}; });`;

      expect(withTool(source).files).toEqual({ "data.txt": "old\n" });
    },
  );

  test("Ctrl-C while the temporary file exists removes it and ends the process by the signal", () => {
    const source = `const fs = process.getBuiltinModule("node:fs");
      fs.renameSync = () => { fs.writeSync(1, String(fs.readdirSync("out").length)); process.kill(process.pid, "SIGINT"); for (;;); };
      ports.writeFileString("out/data.txt", "new");`;

    expect(withTool(source, "exec node tool.js")).toEqual({
      status: "SIGINT",
      stdout: "2",
      stderr: "",
      files: { "data.txt": "old\n" },
    });
  });

  test("Ctrl-C still ends a busy process after a replacement", () => {
    const source = 'ports.writeFileString("out/data.txt", "new"); process.kill(process.pid, "SIGINT"); for (;;);';

    expect(withTool(source, "exec node tool.js")).toMatchObject({ status: "SIGINT", files: { "data.txt": "new\n" } });
  });
});

describe("ports opened on first use", () => {
  test("an input file need not exist until it is read", () => {
    const path = join(scratch(), "late.txt");
    const port = lazyInputFile(path);

    expect(failure(() => ports.readLine(port))).toBe(`${path}: no such file or directory`);
    ports.writeFileString(path, "here");
    expect(ports.readLine(port)).toBe("here");
  });

  test("an output file changes only when it is closed", () => {
    const { folder, path } = oldFile();
    const [unused, dropped, kept] = [join(folder, "unused"), path, path].map((each) => lazyOutputFile(each));

    dropped.write("dropped");
    kept.write("kept");
    kept.flush();
    unused.discard();
    dropped.discard();
    expect([unused.wasUsed, kept.wasUsed, contents(folder)]).toEqual([false, true, { "data.txt": "old\n" }]);

    kept.close();
    expect(contents(folder)).toEqual({ "data.txt": "kept" });
  });

  test.each([
    ["", "new"],
    ["process.exitCode = 1", "old\n"],
    ["process.exit(2)", "old\n"],
    ['throw new Error("crash")', "old\n"],
  ])("an output file left open, then %j, holds %j", async (ending, expected) => {
    const { folder, path } = oldFile();
    const { build } = await import("esbuild");

    // The function is internal, so the tool is built from the source.
    const { outputFiles } = await build({
      stdin: {
        contents: `import { lazyOutputFile } from "../../../std/ports/files/files.ts";
          lazyOutputFile(process.argv[1]).write("new"); ${ending}`,
        resolveDir: import.meta.dirname,
      },
      bundle: true,
      write: false,
    });

    run("node", ["-e", outputFiles[0].text, path]);
    expect(contents(folder)).toEqual({ "data.txt": expected });
  });
});

test("errors name the path that was given", () => {
  const folder = scratch();
  const missing = join(folder, "missing/data.txt");

  expect(failure(() => ports.readFileLines(missing))).toBe(`${missing}: no such file or directory`);
  expect(failure(() => ports.writeFileString(missing, ""))).toBe(`${missing}: no such file or directory`);
  expect(failure(() => ports.readFileString(folder))).toBe(`${folder}: is a directory`);
  expect(failure(() => ports.writeFileString(folder, ""))).toBe(`${folder}: is a directory`);
});

test("ports read and write open descriptors", () => {
  const { path } = oldFile();

  ports.callWithPort(ports.openOutputDescriptor(openSync(path, "a")), (port) => port.write("new"));
  expect(ports.callWithPort(ports.openInputDescriptor(openSync(path)), ports.readAllAsLines)).toEqual(["old", "new"]);
});
