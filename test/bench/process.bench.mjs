// What `run` adds to starting a program, and the memory that reading its lines takes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { execa } from "execa";
import { $ } from "zx";
import { run } from "../../dist/process.js";
import { command, compare, printRows, workspace } from "./measure.mjs";

await compare(
  "Start `true` and wait for it",
  {
    spawn: async () => void (await once(spawn("true", [], { stdio: "inherit" }), "close")),
    jird: async () => void (await run`true`),
    execa: async () => void (await execa("true", [], { stdio: "inherit" })),
    zx: async () => void (await $({ stdio: "inherit" })`true`),
  },
  { rounds: 501 },
);

const cwd = workspace({
  "lines.mjs": `
    import { run } from "jird/process";
    let size = 0;
    for await (const line of run\`yes \${"x".repeat(99)}\`.pipe(run\`head -c \${process.argv[2]}\`).lines()) size += line.length + 1;
    console.log(size, Math.round(process.resourceUsage().maxRSS / 1024));`,
});

printRows(
  "Peak memory of .lines()",
  [1e8, 1e9].map((size) => {
    const [read, peak] = command(process.execPath, ["lines.mjs", String(size)], { cwd })()
      .trim()
      .split(" ");

    return [`${read / 1e6} MB`, `${peak} MB`];
  }),
);
