import Denque from "denque";
import { groupBy, uniq, uniqBy } from "es-toolkit";
import { Deque } from "jird/std/deque";
import { groupSame, unique } from "jird/std/list";
import { command, compare, jirdPath, printRows, workspace } from "./measure.mjs";

/** Compiles a loop afresh for each contender, so that none inherits what the engine learned from another. */
function dequeRace(steps) {
  const loop = (make, push, popFront, popBack) => {
    const body = steps({ push, popFront, popBack });
    const run = new Function("deque", `let sum = 0; ${body}; return sum;`);

    return () => run(make());
  };

  return {
    jird: loop(() => new Deque(), "deque.pushBack", "deque.popFront", "deque.popBack"),
    denque: loop(() => new Denque(), "deque.push", "deque.shift", "deque.pop"),
  };
}

for (const [use, pop] of [
  ["queue", "popFront"],
  ["stack", "popBack"],
]) {
  for (const [depth, times] of [
    [1000, 5000],
    [1_000_000, 2],
  ]) {
    await compare(
      `deque as a ${use}: fill with ${depth.toLocaleString("en")} items and drain, ${times} times`,
      dequeRace(
        (call) => `for (let time = 0; time < ${times}; time++) {
          for (let item = 0; item < ${depth}; item++) ${call.push}(item);
          while (!deque.isEmpty()) sum ^= ${call[pop]}();
          sum += time;
        }`,
      ),
      { rounds: 15 },
    );
  }
}

/** Numbers below `distinct`, each as often as the others, in a scattered order. */
function scattered(count, distinct) {
  return Array.from({ length: count }, (_, index) => (index * 7919) % distinct);
}

/** Through JSON, so that equal strings are separate and flat, as when they are read from a file. */
function asRead(values) {
  return JSON.parse(JSON.stringify(values));
}

function makeRecords(count) {
  return asRead(scattered(count, count / 2).map((id) => ({ id, name: `user-${id}`, team: `team-${id % 1000}` })));
}

for (const distinct of [1000, 500_000]) {
  const strings = asRead(scattered(1_000_000, distinct).map((id) => `src/part-${id}.ts`));
  const title = `1,000,000 strings, ${distinct.toLocaleString("en")} distinct`;

  await compare(`unique: ${title}`, {
    jird: () => unique(strings),
    "es-toolkit": () => uniq(strings),
    Set: () => [...new Set(strings)],
  });

  // V8 interns a string that is used as a property name, so a second `groupBy` of the same strings skips most work.
  const rounds = 5;
  const copies = Array.from({ length: 2 * (rounds + 1) }, () => asRead(strings));

  await compare(
    `groupSame: ${title}`,
    { jird: () => groupSame(copies.pop()), "es-toolkit": () => Object.values(groupBy(copies.pop(), (text) => text)) },
    { rounds },
  );
}

const records = makeRecords(1_000_000);

// es-toolkit's uniqWith(records, isEqual) is quadratic, so it gets the usual way round that.
await compare(
  "unique: 1,000,000 records, by content",
  { jird: () => unique(records), "es-toolkit (JSON keys)": () => uniqBy(records, (record) => JSON.stringify(record)) },
  { rounds: 3 },
);

await compare(
  "groupSame: 1,000,000 records, by content",
  {
    jird: () => groupSame(records),
    "es-toolkit (JSON keys)": () => Object.values(groupBy(records, (record) => JSON.stringify(record))),
  },
  { rounds: 3 },
);

await compare("groupSame: 1,000,000 records, by a field with 1,000 values", {
  jird: () => groupSame(records, { key: (record) => record.team }),
  "es-toolkit": () => Object.values(groupBy(records, (record) => record.team)),
});

/** Prints the time for each item at several sizes. It stays level if the work is linear. */
async function growth(title, sizes, prepare) {
  const contenders = Object.fromEntries(sizes.map((size) => [size.toLocaleString("en"), prepare(size)]));
  const times = await compare(title, contenders, { rounds: 3, exempt: Object.keys(contenders) });

  printRows(
    `${title}: time for each`,
    Object.entries(times).map(([name, time], index) => [name, `${((time * 1e6) / sizes[index]).toFixed(0)} ns`]),
  );
}

await growth("unique on records", [10_000, 100_000, 1_000_000], (size) => {
  const some = makeRecords(size);

  return () => unique(some);
});

for (const [format, lineOf] of [
  ["TSV", (record) => Object.values(record).join("\t")],
  ["JSON Lines", (record) => JSON.stringify(record)],
]) {
  await growth(`jird tabulate on rows of ${format}, with start-up`, [25_000, 50_000, 100_000], (size) =>
    command(jirdPath, ["tabulate"], { input: makeRecords(size).map(lineOf).join("\n") }),
  );
}

const cwd = workspace({
  lines: scattered(1_000_000, 500_000)
    .map((id) => `src/part-${id}.ts\n`)
    .join(""),
});

await compare(
  "jird unique on a file of 1,000,000 lines, 500,000 distinct",
  { jird: command(jirdPath, ["unique", "lines"], { cwd }), awk: command("awk", ["!seen[$0]++", "lines"], { cwd }) },
  { rounds: 3 },
);
