// Ten times the options may take at most fifteen times the CPU time: in a run, in help, and in a config file.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { configFile, createMulticall, exactlyOne, flag, option } from "jird";
import { runTool } from "jird/testing";
import { median, printRows, workspace } from "./measure.mjs";

const folder = workspace();
const numbers = (count) => Array.from({ length: count }, (_, number) => number);

async function cpuTime(count, words) {
  const path = join(folder, `${count}.json`);
  writeFileSync(path, JSON.stringify(Object.fromEntries(numbers(count).map((number) => [`o${number}`, "x"]))));

  const start = process.cpuUsage();
  const multicall = createMulticall({ name: "tool" });
  const options = numbers(count).map((number) => option(`o${number}`, { help: "one of many", requires: ["o0"] }));

  multicall.defineEntryPoint("go", { getopt: [configFile(), options, flag("on"), exactlyOne("on", "o0")] }, () => {});

  const { status, stderr } = await runTool(["go", ...words(path)], { multicall });
  if (status !== 0) throw new Error(stderr);

  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const cases = {
  "a run": () => ["--on"],
  "a config file that sets all": (path) => ["--config", path],
  ...Object.fromEntries(
    ["", "=man", "=markdown", "=json"].map((format) => [`--help${format}`, () => [`--help${format}`]]),
  ),
};
const rows = [];

for (const [name, words] of Object.entries(cases)) {
  const [few, many] = [[], []];

  for (let round = 0; round < 3; round++) {
    few.push(await cpuTime(3000, words));
    many.push(await cpuTime(30_000, words));
  }

  rows.push([
    name,
    `${median(few).toFixed(0)} ms`,
    `${median(many).toFixed(0)} ms`,
    `${(median(many) / median(few)).toFixed(1)}×`,
  ]);
}

printRows("CPU time with 3,000 and with 30,000 options", rows);
