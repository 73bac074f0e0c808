// What `progress` and the formats cost, beside the loops that one would write by hand. SCALE=0.1 makes a quick run.
import { command, compare, printRows, workspace } from "./measure.mjs";

const scale = Number(process.env.SCALE ?? 1);

const start = `const count = Number(process.env.COUNT);
  process.on("exit", () => process.env.PEAK && process.getBuiltinModule("fs").writeSync(3, String(process.resourceUsage().maxRSS)));
  function* rows() { for (let id = 0; id < count; id++) yield { id, name: "name " + id, note: id % 9 ? "plain" : "a, b", ok: true }; }`;

const byHand = (header, line) => `import { writeSync } from "node:fs"; ${start}
  const quote = (value) => /[",\\r\\n]/.test(value) ? '"' + value.replaceAll('"', '""') + '"' : value;
  let batch = ${JSON.stringify(header)};
  for (const row of rows()) {
    batch += ${line} + "\\n";
    if (batch.length >= 65536) { writeSync(1, batch); batch = ""; }
  }
  writeSync(1, batch);`;

const summing = (items) => `import { progress } from "jird/ui"; ${start}
  function* numbers() { for (let number = 0; number < count; number++) yield number; }
  let sum = 0;
  for (const number of ${items}) sum += number;
  console.log("sum", sum);`;

const cwd = workspace({
  "jird.mjs": `import { defineMain, formatOptions } from "jird"; ${start}
    defineMain({ name: "tool", getopt: [formatOptions()] }, rows);`,
  "jsonl.mjs": byHand("", "JSON.stringify(row)"),
  "csv.mjs": byHand("id,name,note,ok\n", 'Object.values(row).map((value) => quote(String(value))).join(",")'),
  "bare.mjs": summing("numbers()"),
  "progress.mjs": summing('progress(numbers(), { label: "summing", total: count })'),
});

const shell = (script, env) => command("sh", ["-c", script, process.execPath], { cwd, env });

for (const format of ["jsonl", "csv"]) {
  const env = { COUNT: 1e6 * scale };

  await compare(
    `Print ${env.COUNT.toLocaleString("en")} rows as ${format} into a pipe`,
    {
      "a hand-written loop": shell(`"$0" ${format}.mjs | cksum`, env),
      jird: shell(`"$0" jird.mjs --format ${format} | cksum`, env),
    },
    { rounds: 5 },
  );

  printRows(
    "Peak memory of jird doing so",
    [1e6 * scale, 5e6 * scale].map((count) => {
      const peak = shell(`{ "$0" jird.mjs --format ${format} | cat >/dev/null; } 3>&1`, { COUNT: count, PEAK: 1 })();

      return [`${count.toLocaleString("en")} rows`, `${(peak / 1024).toFixed(1)} MB`];
    }),
  );
}

// util-linux's `script` gives the loop a terminal, so that the bar is really drawn.
const env = { COUNT: 1e7 * scale, TERM: "xterm" };
const onTerminal = (file) => shell(`script -qec "'$0' ${file}" /dev/null </dev/null | grep -ao 'sum [0-9]*'`, env);

await compare(
  `Sum ${env.COUNT.toLocaleString("en")} items on a terminal`,
  { "a bare generator": onTerminal("bare.mjs"), progress: onTerminal("progress.mjs") },
  { rounds: 7 },
);
