// Runs a page of the manual. docs/architecture.md says what each kind of block means.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { quoteShellWords } from "jird/shell";
import { expect, test } from "vitest";
import { toJavaScript, toProgram } from "../support/compiler.js";
import { bash, environment, isInstalled, run } from "../support/processes.js";
import { project, repository, scratch, writeFiles } from "../support/scratch.js";
import { programOf, typeErrors } from "./type-errors.js";

const separator = "\x1e";

/** The TypeScript files of all pages. */
const sources = [];
let program: ReturnType<typeof programOf> | undefined;

function pageFolder(files) {
  const folder = project(files);

  for (const name of ["arktype", "commander", "esbuild", "postject", "valibot", "zod"]) {
    symlinkSync(join(repository, "node_modules", name), join(folder, "node_modules", name));
  }

  return folder;
}

/** The last version of each file under its name, and every other TypeScript block under a name made from its line. */
function filesOf(blocks) {
  const isLast = (block) => block.file && block === blocks.findLast(({ file }) => file === block.file);
  const nameOf = (block) => (isLast(block) ? block.file : join(dirname(block.file ?? ""), `line-${block.line}.ts`));

  return Object.fromEntries(
    blocks.filter((block) => isLast(block) || block.language === "ts").map((block) => [nameOf(block), block.code]),
  );
}

function withScripts(files) {
  const scripts = Object.entries(files).filter(([name]) => name.endsWith(".ts"));

  return {
    ...files,
    ...Object.fromEntries(scripts.map(([name, code]) => [name.replace(/ts$/, "js"), toProgram(code)])),
  };
}

function withAssertions(code) {
  const body = code.replaceAll(/^(\s*)(\S.*); \/\/ => (.*)$/gm, "$1deepStrictEqual($2, $3\n);");

  return toJavaScript(`import { deepStrictEqual } from "node:assert";\n${body}`);
}

/** A command goes on in lines that start with `> ` or follow a backslash. */
function exchangesOf({ code }) {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((text) => {
      const [typed] = text.match(/^(?:.*\\\n)*.*\n(?:>(?: .*)?\n)*/);

      return { command: typed.replaceAll(/^> ?/gm, ""), output: text.slice(typed.length) };
    });
}

/** The shell code for a block. A file appears at its place in the page, so that a later block can replace it. */
function shellCode(block, folder) {
  if (block.file) {
    return `${quoteShellWords(["cp", "-R", `${scratch(withScripts({ [block.file]: block.code }))}/.`, folder])}\n`;
  }

  const exchanges = block.language === "console" ? exchangesOf(block) : [];
  return exchanges.map(({ command }) => `${command}separate\n`).join("");
}

function commandsFolder(blocks, folder) {
  const commands = join(scratch(), "bin");
  const names = new Set(blocks.flatMap(({ file }) => file?.match(/^[^/.]+(?=\.ts$)/) ?? []));

  mkdirSync(commands);
  for (const name of names) symlinkSync(join(folder, `${name}.js`), join(commands, name));
  return commands;
}

function matches(actual, expected) {
  const parts = expected.trimEnd().split("…");
  const pattern = parts.map((part) => part.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(".*");

  return new RegExp(`^${pattern}$`, "s").test(actual.trimEnd());
}

/** The programs that a transcript needs, and that a reader's machine may lack. */
function programsOf(exchanges) {
  const patterns = {
    curl: /\bcurl /,
    git: /\bgit /,
    bun: /--runtime bun/,
    "/usr/sbin/nats-server": /ensemble registry/,
  };
  const typed = exchanges.map(({ command }) => command).join("");

  return Object.keys(patterns).filter((program) => patterns[program].test(typed));
}

/** Declares the tests of a page's examples. */
export function testExamples({ blocks }) {
  const modules = blocks.filter(({ language, file }) => language === "ts" && !file);

  if (blocks.some(({ language }) => language === "ts")) {
    const files = filesOf(blocks);
    const folder = pageFolder(files);
    const paths = Object.keys(files).flatMap((name) => (name.endsWith(".ts") ? join(folder, name) : []));

    sources.push(...paths);
    test("its TypeScript passes the type checker", () => {
      expect(typeErrors(paths, (program ??= programOf(sources)))).toEqual([]);
    });
  }

  if (modules.length > 0) {
    const folder = pageFolder(withScripts(filesOf(blocks)));

    test.each(modules)("the example at line $line gives the values it shows", ({ code, line }) => {
      writeFiles(folder, { [`line-${line}.js`]: withAssertions(code) });

      const { status, stderr } = run("node", [`line-${line}.js`], { cwd: folder });
      expect(status, stderr).toBe(0);
    });
  }

  testTranscripts({ blocks });
}

/** `installed` is a node_modules folder whose jird stands in for this checkout's. */
export function testTranscripts({ blocks }, installed?: string) {
  const exchanges = blocks.filter(({ language }) => language === "console").flatMap(exchangesOf);
  if (exchanges.length === 0) return;

  test.runIf(programsOf(exchanges).every(isInstalled))("its commands print what the transcripts show", () => {
    const folder = installed ? scratch({ "package.json": '{ "type": "module" }' }) : pageFolder({});
    const path = [commandsFolder(blocks, folder), installed ? join(installed, ".bin") : [], environment.PATH].flat();
    if (installed) symlinkSync(installed, join(folder, "node_modules"));

    const preamble = `exec 2>&1 </dev/null\nseparate() { local status=$?; printf ${separator}; return $status; }\n`;
    const script = preamble + blocks.map((block) => shellCode(block, folder)).join("");
    const outputs = bash(script, { cwd: folder, env: { HOME: scratch(), PATH: path.join(":") } }).stdout.split(
      separator,
    );

    for (const [index, { command, output }] of exchanges.entries()) {
      const actual = outputs[index] ?? "(the shell had ended)";

      expect.soft(matches(actual, output) ? output : actual, command).toBe(output);
    }
  });
}
