// Calls over HTTP, beside running the same command from a shell. SCALE=0.1 makes a tenth of the calls.
import { equal } from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { availableParallelism } from "node:os";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { command, compare, environment, jirdPath, median, printRows, workspace } from "./measure.mjs";

const scaled = (count) => Math.ceil(count * Number(process.env.SCALE ?? 1));
const width = availableParallelism();

const cwd = workspace({
  "tool.mjs": `import { argument, defineEntryPoint, defineMulticallMain, integer } from "jird";
    defineEntryPoint("greet", { getopt: [argument("name")] }, (name) => "hello " + name);
    defineEntryPoint("count", { getopt: [argument("count", { value: integer() })] }, function* (count) {
      for (let index = 0; index < count; index++) yield { index };
    });
    defineMulticallMain({ name: "tool", expose: true });`,
});

const agent = new Agent({ keepAlive: true });

async function withServer(options, fn) {
  const args = [jirdPath, "httpd", "--listen=127.0.0.1:0", "--tool=/=tool.mjs", ...options];
  const server = spawn(process.execPath, args, { cwd, env: environment });
  const url = /listening on (\S+)/.exec(await once(server.stderr, "data"))[1];

  async function post(name, input, accept = "application/json") {
    const settings = { method: "POST", agent, headers: { "content-type": "application/json", accept } };

    return (await once(request(`${url}/${name}`, settings).end(JSON.stringify(input)), "response"))[0];
  }

  const greet = async () => equal(JSON.parse(await text(await post("greet", { name: "Ada" }))).result, "hello Ada");
  const memory = () => `${(execFileSync("ps", ["-o", "rss=", "-p", server.pid]) / 1024).toFixed(1)} MB`;

  try {
    await fn({ post, greet, memory });
  } finally {
    server.kill();
    await once(server, "close");
  }
}

function inParallel(count, fn) {
  let left = count;

  async function work() {
    while (left-- > 0) await fn();
  }

  return Promise.all(Array.from({ length: width }, work));
}

const fromShell = (script) => command("sh", ["-c", script, process.execPath], { cwd });

await withServer(["--spares=1"], (withSpare) =>
  withServer(["--spares=0"], async (withoutSpare) => {
    const contenders = {
      "from a shell": fromShell('"$0" tool.mjs greet Ada'),
      "with a spare child": withSpare.greet,
      "without one": withoutSpare.greet,
    };
    const times = Object.values(contenders).map(() => []);

    // `compare` leaves no time between calls for the next spare to start.
    for (let round = 0; round < 15; round++) {
      for (const [index, contender] of Object.values(contenders).entries()) {
        await pause(150);

        const start = performance.now();
        await contender();
        times[index].push(performance.now() - start);
      }
    }

    const ratioOf = (own) => median(own.map((time, round) => time / times[0][round])).toFixed(2);
    const rowOf = (name, index) => [name, `${median(times[index]).toFixed(1)} ms`, `${ratioOf(times[index])}×`];

    printRows("One call (targets: 0.5× and 1.3×)", Object.keys(contenders).map(rowOf));
  }),
);

await withServer([], async ({ post, greet, memory }) => {
  const count = 40;
  const xargs = fromShell(`seq ${count} | xargs -P ${width} -n 1 "$0" tool.mjs greet`);

  await compare(
    `Time a call, ${width} at once (target: 1.25×)`,
    { "xargs -P": xargs, "jird httpd --tool": () => inParallel(count, greet) },
    { rounds: 3, per: count, exempt: ["xargs -P"] },
  );

  const afterCalls = [];

  for (let quarter = 1; quarter <= 4; quarter++) {
    await inParallel(scaled(500), greet);
    afterCalls.push([`after ${quarter * scaled(500)} more calls`, memory()]);
  }

  printRows("The server's memory over calls", afterCalls);

  const duringStream = [];
  let lines = 0;

  for await (const chunk of await post("count", { count: 1e6 }, "application/x-ndjson")) {
    for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10, end + 1)) {
      if (++lines % 200_000 === 0) duringStream.push([`after ${lines.toLocaleString("en")} items`, memory()]);
    }
  }

  equal(lines, 1e6 + 1);
  printRows("The server's memory over a streamed result", duringStream);
});

agent.destroy();
