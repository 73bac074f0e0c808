// A handler that yields lines into a pipe, beside printing them by hand.
import { command, compare, printRows, workspace } from "./measure.mjs";

const start = `const count = Number(process.env.COUNT);
  function* lines() { for (let number = 0; number < count; number++) yield "line " + number; }
  process.on("exit", () => process.env.PEAK && process.getBuiltinModule("fs").writeSync(3, String(process.resourceUsage().maxRSS)));`;

const programs = {
  jird: `import { defineMain } from "jird"; ${start} defineMain({ name: "tool" }, lines);`,
  "console.log": `${start} for (const line of lines()) console.log(line);`,
  "batched writeSync": `import { writeSync } from "node:fs"; ${start}
    let batch = "";
    for (const line of lines()) {
      batch += line + "\\n";
      if (batch.length >= 65536) { writeSync(1, batch); batch = ""; }
    }
    writeSync(1, batch);`,
};

const cwd = workspace(Object.fromEntries(Object.entries(programs).map(([name, code]) => [`${name}.mjs`, code])));
const piped = (name, ending, env) => command("sh", ["-c", ending, process.execPath, `${name}.mjs`], { cwd, env });

await compare(
  "Yield 2,000,000 lines into a pipe",
  Object.fromEntries(Object.keys(programs).map((name) => [name, piped(name, '"$0" "$1" | cksum', { COUNT: 2e6 })])),
  { rounds: 5 },
);

printRows(
  "Peak memory of jird doing so",
  [2e6, 20e6].map((count) => {
    const peak = piped("jird", '{ "$0" "$1" | cat >/dev/null; } 3>&1', { COUNT: count, PEAK: 1 })();

    return [`${count.toLocaleString("en")} lines`, `${(peak / 1024).toFixed(1)} MB`];
  }),
);
