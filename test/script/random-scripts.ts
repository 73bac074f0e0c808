// Seeded random scripts, with command lines that are mostly near to right. A lone surrogate stands for a stray byte.
import { singleQuote } from "../../src/shell/quote.js";

const hostile = [
  "a b",
  "it's",
  '"q"',
  "$(echo run)",
  "`echo run`",
  "*",
  "a\nb",
  "\\",
  "é日本",
  "~",
  "a=b",
  "}",
  "esac",
  "\n#: x",
];
const strayBytes = ["\udce9", "a\udcff'\udc81 b", "\udce6\udc97"];
const dashed = [
  "-",
  "--",
  "-5",
  "-0.5",
  "-1e3",
  "-.",
  "-5x",
  "-z",
  "--zzz",
  "--=x",
  "--zzz=1",
  "-h",
  "--help",
  "--version",
];
const integers = ["0", "5", "007", "+3", "-2", "-0", "9", "10", "4294967301", "9007199254740991", "-9007199254740992"];
const numbers = [
  "0.5",
  "1",
  "1.",
  ".25",
  "-0",
  "1e0",
  "10E-1",
  "1.00000000000000000001",
  "1e999",
  "-1e-999",
  "0e9999999",
];
const switches = ["1", "0", "true", "No", "ON", "off", "yes", "02", "", "maybe"];

const valueTypes = [
  { settings: [], right: hostile.concat("", "x") },
  { settings: [], right: hostile },
  { settings: ["value=integer"], right: ["007", "-2", "4294967301"], typed: integers },
  { settings: ["value=integer", "min=-2", "max=9"], right: ["+3", "9"], typed: integers },
  { settings: ["value=integer", "min=5", "max=4294967300"], right: ["5"], typed: integers },
  { settings: ["value=number"], right: ["1e3", "-.5"], typed: numbers },
  { settings: ["value=number", "min=0", "max=1"], right: ["0.5"], typed: numbers },
  { settings: ["choices=a b,*,esac,it's,$(echo run)"], right: ["a b", "*", "esac", "it's", "$(echo run)"] },
  { settings: ["value=key-value"], right: ["a=b", "a==", "it's="] },
  { settings: ["value=file"], right: ["file", "absent"], typed: ["file", "folder", "absent", "\udce9"] },
  { settings: ["value=file", "must-exist"], right: ["file"], typed: ["file", "folder", "absent"] },
  { settings: ["value=directory"], right: ["folder", "absent"], typed: ["file", "folder", "absent"] },
  { settings: ["value=directory", "must-exist"], right: ["folder"], typed: ["file", "folder"] },
  { settings: ["value=path", "must-exist"], right: ["file", "absent"], typed: ["folder", "file"] },
];

function makeRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);

  function fraction() {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  const below = (limit) => Math.floor(fraction() * limit);
  const chance = (share) => fraction() < share;

  return {
    below,
    chance,
    pick: (items) => items[below(items.length)],
    maybe: (share, ...items) => (chance(share) ? items : []),
    upTo: (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index)),
  };
}

/** Gives the `#:` lines, the variables that they declare, the name to run the script by, and `count` runs. */
export function randomScript(seed, count) {
  const random = makeRandom(seed);
  const lines = [
    ["about", random.pick(hostile)],
    ...random.maybe(0.5, ["version", random.pick(hostile)]),
    ...random.maybe(0.2, ["name", "named"]),
    ...random.maybe(0.15, ["permute", "false"]),
    ...random.maybe(0.25, ["abbreviations"]),
  ];

  const top = randomLevel(random, lines, [], []);
  const variables = new Set(
    lines.filter(([kind]) => /flag|option|argument/.test(kind)).map(([, id]) => variableOf(id)),
  );
  const link = random.chance(0.3) ? random.pick(top.commands) : undefined;

  return {
    declarations: lines.map((words) => words.map(declaredWord).join(" ")),
    variables: [...variables, ...(top.commands.length > 0 ? ["OPT_COMMAND"] : [])],
    name: link?.names[0] ?? "tool",
    runs: Array.from({ length: count }, () => randomRun(random, link ?? top)),
  };
}

function variableOf(id) {
  return `OPT_${id.toUpperCase().replaceAll("-", "_")}`;
}

function declaredWord(word) {
  return word.includes("\n") ? `$'${word.replace(/['\\]/g, "\\$&").replaceAll("\n", "\\n")}'` : singleQuote(word);
}

function randomLevel(random, lines, path, inherited) {
  const slots = [...inherited];
  const hasCommands = random.chance([0.45, 0.25, 0][path.length]);

  function declare(kind, id, names, settings, type) {
    const others = slots.map((slot) => slot.id);
    const variable = random.chance(0.35) ? random.pick([`V${slots.length}`, variableOf(id)]) : undefined;
    const common = [
      ...random.maybe(0.5, `help=${random.pick(hostile)}`),
      ...random.maybe(0.1, "hidden"),
      ...random.maybe(0.05, `deprecated=${random.pick(hostile)}`),
      ...random.maybe(others.length > 0 ? 0.25 : 0, `conflicts=${random.pick(others)}`),
      ...random.maybe(others.length > 0 ? 0.08 : 0, `requires=${random.pick(others)}`),
      ...(variable ? [`env=${variable}`] : []),
    ];

    lines.push([kind, id, ...names, ...settings, ...(type?.settings ?? []), ...common]);
    slots.push({ kind, id, names, settings, type, variable });
  }

  random.upTo(4, () => declare(...randomOption(random, slots)));
  if (!hasCommands) for (const positional of randomPositionals(random)) declare(...positional);
  if (slots.length > 1 && random.chance(0.15)) lines.push(["exactly-one", slots[0].id, slots.at(-1).id]);

  const choices = hasCommands ? [["add", "a"], ["db:up"], ["a*"]].slice(0, 1 + random.below(3)) : [];
  const commands = choices.map(([name, alias]) => {
    const settings = [...random.maybe(0.5, "call=called"), ...random.maybe(0.15, "permute=false")];

    lines.push(["command", [...path, name].join(" "), ...settings, ...(alias ? [`aliases=${alias}`] : [])]);
    return { names: alias ? [name, alias] : [name], ...randomLevel(random, lines, [...path, name], slots) };
  });

  return { slots, commands };
}

function randomOption(random, slots) {
  const unused = (names) =>
    names.filter((name) => !slots.some((slot) => slot.id === name || slot.names.includes(name)));
  const id = random.pick(
    unused("all allow dry-run exclude level long mode out quiet verbose version wide x-ray".split(" ")),
  );
  const short = random.pick(unused("-a -b -c -d -e -o -v -x -h -1 -? -*".split(" ")));
  const names = [...random.maybe(0.7, short), `--${id}`];
  const shared = [...random.maybe(0.06, "required"), ...random.maybe(0.1, "inherited=false")];

  if (random.chance(0.45)) {
    const settings = random.pick([
      [],
      [],
      ["negatable"],
      ["negatable", "default=true"],
      ["count"],
      ["count", "default=2"],
    ]);

    return ["flag", id, names, [...settings, ...shared]];
  }

  const type = random.pick(valueTypes);
  const settings = [
    ...random.maybe(0.3, "multiple"),
    ...random.maybe(0.3, `default=${random.pick(type.right)}`),
    ...random.maybe(0.2, `implicit=${random.pick(type.right)}`),
    ...random.maybe(0.1, "secret"),
  ];

  return ["option", id, [...names, ...random.maybe(0.08, ...unused(["-NUM"]))], [...settings, ...shared], type];
}

function randomPositionals(random) {
  function positional(kind, id, settings) {
    const type = random.chance(0.6) ? valueTypes[0] : random.pick(valueTypes);
    const fallback = random.maybe(kind === "argument" ? 0 : 0.25, `default=${random.pick(type.right)}`);

    return [kind, id, [], [...settings, ...fallback], type];
  }

  const restSettings = [...random.maybe(0.4, "passthrough"), ...random.maybe(0.15, "required")];

  return [
    ...random.maybe(0.35, positional("argument", "first", [])),
    ...random.maybe(0.3, positional("optional-argument", "second", [])),
    ...random.maybe(0.2, positional("optional-argument", "third", [])),
    ...random.maybe(0.7, positional("rest-arguments", "others", restSettings)),
  ];
}

function randomRun(random, start) {
  const args = [];
  let level = start;

  while (level.commands.length > 0 && random.chance(0.93)) {
    const command = random.pick(level.commands);

    args.push(...random.upTo(1, () => optionWords(random, level)).flat(), random.pick(command.names));
    level = command;
  }

  const positionals = level.slots.filter(({ kind }) => kind.includes("argument"));
  const groups = positionals.flatMap(({ kind, type }) =>
    kind === "argument"
      ? [[valueFor(random, type)]]
      : random.upTo(kind[0] === "r" ? 3 : 1, () => [valueFor(random, type)]),
  );

  const extras = [
    ...random.upTo(3, () => optionWords(random, level)),
    ...random.maybe(0.3, [random.pick(dashed)]),
    ...random.maybe(0.06, [random.pick([...hostile, "help", "--completion=fish", "--completion"])]),
  ];

  for (const extra of extras) groups.splice(random.below(groups.length + 1), 0, extra);

  const env = level.slots
    .filter(({ variable }) => variable && random.chance(0.6))
    .map(({ variable, type }) => [variable, type ? valueFor(random, type) : random.pick(switches)]);

  return { args: [...args, ...groups.flat()], env: Object.fromEntries(env) };
}

function valueFor(random, { settings, right, typed = right }) {
  if (random.chance(settings.length === 0 ? 0.25 : 0.03))
    return random.pick([...strayBytes, ...strayBytes, "", "-v", "--"]);

  return random.pick(random.chance(0.5) ? right : typed);
}

function optionWords(random, { slots }) {
  const options = slots.filter(({ names }) => names.length > 0);
  if (options.length === 0) return [];

  const { names, settings, type } = random.pick(options);
  const whole = random.pick(names);
  const flags = options.filter((slot) => !slot.type && slot.names[0].length === 2).map((slot) => slot.names[0][1]);
  if (whole === "-NUM") return [random.pick(["-5", "-007", `-${flags[0] ?? ""}12${flags[1] ?? "?"}`])];

  const isLong = whole.startsWith("--");
  const cluster = `-${flags.length > 0 ? random.upTo(2, () => random.pick(flags)).join("") : ""}${whole[1]}`;
  const name = !isLong ? cluster : random.chance(0.08) ? whole.slice(0, 3 + random.below(3)) : whole;

  if (!type) {
    const isNegated = isLong && settings.includes("negatable") && random.chance(0.5);

    return [isNegated ? `--no-${name.slice(2)}` : name + (random.chance(0.03) ? "=x" : "")];
  }

  const value = valueFor(random, type);
  const isOptional = settings.some((setting) => setting.startsWith("implicit"));

  return random.chance(0.5) ? [name + (isLong ? "=" : "") + value] : [name, ...(isOptional ? [] : [value])];
}
