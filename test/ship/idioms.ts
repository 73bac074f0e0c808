// Small programs that must mean the same however they are started. `output` is what Node prints.

const parentPort = 'import { parentPort, workerData } from "node:worker_threads";';

/** ES modules, each of which prints one line. */
export const modules = {
  "a string that holds a main guard": {
    source: 'console.log("if (require.main === module) main(); import.meta.url __dirname");',
    output: "if (require.main === module) main(); import.meta.url __dirname",
  },
  "main guards in libraries": {
    source: `
      import { fileURLToPath } from "node:url";
      import guards from "./guards.cjs";
      console.log(process.argv[1] === fileURLToPath(import.meta.url), Boolean(import.meta.main), ...guards);`,
    files: {
      "guards.cjs": `
        const { main } = require;
        module.exports = [require.main === module, module == require.main, main === module,
          require.main?.filename === __filename, process.argv[1] === { __filename }.__filename, !(require.main !== module)];`,
    },
    output: "false false false false false false false false",
  },
  "a UMD package": {
    source: 'import umd from "umd"; console.log(umd.inner);',
    files: {
      "node_modules/umd/package.json": "{}",
      "node_modules/umd/inner.js": 'module.exports = "inner";',
      "node_modules/umd/index.js": `
        (function (factory) {
          if (typeof module === "object") factory(require, exports);
          else if (typeof define === "function" && define.amd) define(["require", "exports", "./inner"], factory);
        })(function (require, exports) { exports.inner = require("./inner"); });`,
    },
    output: "inner",
  },
  "sloppy mode beside strict mode and top-level await": {
    source: `
      import sloppy from "sloppy";
      import strict from "./strict.cjs";
      console.log(await sloppy, strict, (function () { return this; })());`,
    files: {
      "strict.cjs": '"use strict"; module.exports = (function () { return this; })();',
      "node_modules/sloppy/package.json": "{}",
      "node_modules/sloppy/undeclared.js": "answer = 010; module.exports = answer;",
      "node_modules/sloppy/index.js": 'with (Math) module.exports = max(1, require("./undeclared"));',
    },
    output: "8 undefined undefined",
  },
  "CommonJS in a circle that replaces its exports": {
    source: 'import one from "./one.cjs"; console.log(one.later().name, (await import("./three.cjs")).default.name);',
    files: {
      "one.cjs": 'const two = require("./two.cjs"); module.exports = { name: "one", later: two };',
      "two.cjs": 'require("./one.cjs"); module.exports = () => require("./one.cjs");',
      "three.cjs": 'module.exports = require("./one.cjs");',
    },
    output: "one one",
  },
  "import.meta.resolve": {
    source: `
      const { resolve } = import.meta;
      console.log(resolve("./a.txt") === new URL("a.txt", import.meta.url).href, resolve("node:fs"), resolve("path"));`,
    output: "true node:fs node:path",
  },
  "createRequire under another name": {
    source: `
      import module from "node:module";
      const load = module.createRequire(import.meta.url), { sep } = load("node:path");
      console.log(load("./data.json"), sep);`,
    files: { "data.json": "5" },
    output: "5 /",
  },
  "a function that is run from its text": {
    source: `
      import { Worker } from "node:worker_threads";
      function work() {
        const square = (n) => n * n;
        function twice(n) { return 2 * n; }
        class Box { static inner = { open: () => Box }; }
        require("node:worker_threads").parentPort.postMessage([square(twice(2)), square.name, twice.name, Box.name, Box.inner.open.name]);
      }
      new Worker(\`(\${work})()\`, { eval: true }).on("message", (words) => console.log(...words));`,
    output: "16 square twice Box open",
  },
  "functions that are named by their place": {
    source: `
      const all = { one: (() => {}), two: (function () {}), three: class {}, four: function inner() {} };
      console.log(...Object.values(all).map(({ name }) => name));`,
    output: "one two three inner",
  },
  "the packages that jird loads on use": {
    source: `
      import { defineMulticallMain, defineEntryPoint, formatOptions } from "jird";
      import { run } from "jird/process";
      process.argv.splice(2, 1, "pets", "--format=grid", "--no-header");
      defineEntryPoint("pets", { getopt: [formatOptions()] }, async () => [{ name: await run\`echo jird\`.text() }]);
      defineMulticallMain({ name: "tool" });`,
    output: "┌──────┐\n│ jird │\n└──────┘",
  },
  "a worker in a file of its own": {
    source: `
      import { Worker } from "node:worker_threads";
      const file = new URL("./threads/worker.js", import.meta.url);
      new Worker(file, { workerData: 6 }).on("message", console.log);`,
    files: {
      "threads/worker.js": `${parentPort} parentPort.postMessage((await import("./times.js")).default(workerData));`,
      "threads/times.js": "export default (n) => n * 7;",
    },
    output: "42",
  },
  "a child in a file of its own": {
    source: `
      import { fork } from "node:child_process";
      import { join } from "node:path";
      fork(join(import.meta.dirname, "child.js"), ["a"]).on("message", (text) => console.log(text));`,
    files: {
      "child.js": "process.send([process.argv[1] === import.meta.filename, ...process.argv.slice(2)].join());",
    },
    output: "true,a",
  },
  "a fault of the entry's own": {
    source: 'console.log("before"); console.error("no good"); process.exitCode = 3;',
    output: "before",
  },
};

/** What the entry does when it is not asked to load one of the others. */
export const moduleEntry = `
  import { fork } from "node:child_process";
  import { fileURLToPath } from "node:url";
  import { isMainThread, Worker } from "node:worker_threads";

  if (!isMainThread) console.log("thread");
  else if (process.send) console.log(process.argv.slice(2).join());
  else if (process.argv[2]) await cases[process.argv[2]]();
  else {
    // Node 20 has no import.meta.main.
    const isMain = import.meta.main;
    console.log(isMain ?? true, process.argv[1] === fileURLToPath(import.meta.url));
    fork(fileURLToPath(import.meta.url), ["child", "a"]).on("exit", () => new Worker(new URL(import.meta.url)));
  }`;

const commonJsEntry = `#!/usr/bin/env node
  const { main } = require;
  with (Math) undeclared = max(1, 2);
  console.log(require.main === module, module === require.main, main === module, !module.parent,
    require.main.filename === __filename, require("./library.cjs"), undeclared);`;

export const commonJsFiles = { "old.cjs": commonJsEntry, "library.cjs": "module.exports = require.main === module;" };

export const commonJsOutput = "true true true true true false 2\n";
