// The `name` and `name=text` words of a `#:` line. Scripts keep them for ever, so what is not known is refused.
import { listOf } from "../../getopt/values/text.js";
import type { Line } from "./lines.js";
import { mistake, unknownWord, wrongText } from "./mistake.js";

/** The settings of a line, by their names in a getopt spec. */
export interface Settings {
  "after-dashes"?: boolean;
  aliases?: string[];
  attached?: boolean;
  "before-command"?: boolean;
  call?: string;
  choices?: string[];
  complete?: string[];
  "complete-call"?: string;
  conflicts?: string[];
  count?: boolean;
  default?: string;
  "default-call"?: string;
  "default-help"?: string;
  deprecated?: boolean | string;
  destructive?: boolean;
  env?: string | false;
  expose?: boolean;
  group?: string;
  help?: string;
  hidden?: boolean;
  implicit?: string;
  inherited?: boolean;
  max?: string;
  "max-count"?: string;
  min?: string;
  "min-count"?: string;
  multiple?: boolean;
  "must-exist"?: boolean;
  negatable?: boolean;
  passthrough?: boolean;
  permute?: boolean;
  placeholder?: string;
  "read-only"?: boolean;
  required?: boolean;
  "required-if"?: string[];
  requires?: string[];
  search?: string[];
  secret?: boolean;
  value?: string;
  words?: string[];
}

type Name = keyof Settings;

const shown: Name[] = ["help", "hidden", "deprecated"];
const bound: Name[] = [...shown, "env", "conflicts", "requires"];
const named: Name[] = ["default", "required", "group", "inherited", "expose"];
const valued: Name[] = [
  "value",
  "choices",
  "min",
  "max",
  "must-exist",
  "placeholder",
  "secret",
  "complete",
  "complete-call",
];
const counted: Name[] = ["min-count", "max-count"];
const computed: Name[] = ["default-call", "default-help"];

/** The switches about calls from outside. Each may also be a line of its own. */
export const exposureSwitches: readonly Name[] = ["expose", "read-only", "destructive"];

/** The settings that each keyword takes. */
const allowed: Record<string, readonly Name[]> = {
  flag: [...bound, ...named, "count", "negatable", "required-if"],
  option: [
    ...bound,
    ...named,
    ...valued,
    ...counted,
    ...computed,
    "multiple",
    "implicit",
    "words",
    "attached",
    "required-if",
  ],
  argument: [...bound, ...valued, "before-command"],
  "optional-argument": [...bound, ...valued, ...computed, "default", "required-if"],
  "rest-arguments": [
    ...bound,
    ...valued,
    ...counted,
    "default",
    "required",
    "required-if",
    "passthrough",
    "after-dashes",
  ],
  "config-file": ["help", "hidden", "env", "group", "placeholder", "search"],
  command: [...shown, ...exposureSwitches, "call", "aliases", "group", "permute"],
  example: ["help"],
};

const switches = [
  ..."count hidden inherited multiple must-exist negatable passthrough permute required secret".split(" "),
  ..."after-dashes attached before-command".split(" "),
  ...exposureSwitches,
];
const lists = "aliases choices complete conflicts required-if requires search words".split(" ");

export function readSettings(line: Line, words: readonly string[]): Settings {
  const settings: Record<string, unknown> = {};

  for (const word of words) {
    const [name = ""] = word.split("=", 1);
    const text = name === word ? undefined : word.slice(name.length + 1);

    checkName(line, name, text === undefined && Object.keys(settings).length > 0);
    if (name in settings) throw mistake(line, `${name} is set twice; keep one`);

    settings[name] = readSetting(line, name, text);
  }

  return settings;
}

/** A switch is on when it stands alone. */
export function readSwitch(line: Line, name: string, text = "true"): boolean {
  if (text !== "true" && text !== "false") throw wrongText(line, name, "true or false", text);

  return text === "true";
}

/** Items divided by commas. `\,` is a comma within an item. */
export function readList(text: string): string[] {
  return text === "" || text.includes("\\") ? listOf()(text) : text.split(",");
}

/** A name that is safe to write into shell code as that of a variable. */
export function readVariableName(line: Line, subject: string, text: string): string {
  if (/^[A-Za-z_]\w*$/.test(text)) return text;

  throw wrongText(line, subject, "a name of letters, digits and _ that starts with no digit", text);
}

function checkName(line: Line, name: string, mayBeStrayText: boolean): void {
  const known: readonly string[] = allowed[line.keyword] ?? [];
  if (known.includes(name)) return;

  const owners = Object.keys(allowed).filter((keyword) => allowed[keyword]?.includes(name as Name));
  if (owners.length > 0) {
    throw mistake(line, `${name} is not a setting of ${line.keyword}; it belongs to ${owners.join(", ")}`);
  }

  if (name.startsWith("-") && /^(flag|option|config-file)$/.test(line.keyword)) {
    throw mistake(line, `the name ${name} follows a setting; put names first`);
  }

  throw unknownWord(line, "setting", name, known, mayBeStrayText ? "put text with spaces in quotes" : undefined);
}

function readSetting(line: Line, name: string, text: string | undefined): unknown {
  if (switches.includes(name)) return readSwitch(line, name, text);
  if (name === "deprecated") return text === "false" ? false : text === undefined || text === "true" || text;

  if (text === undefined) throw mistake(line, `${name} needs a value; write ${name}=… with no spaces around =`);
  if (name === "env") return text !== "false" && readVariableName(line, name, text);

  if (name.endsWith("call") && !/^[A-Za-z_][\w:.-]*$/.test(text)) {
    throw wrongText(line, name, "the name of a shell function", text);
  }

  if (!lists.includes(name)) return text;
  if (text === "") throw wrongText(line, name, "one or more words divided by commas", text);
  return readList(text);
}
