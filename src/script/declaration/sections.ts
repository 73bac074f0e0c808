// Sorts `#:` lines into those about the whole script and those of each command.
import type { Example } from "../../getopt/settings.js";
import type { Specifier } from "../../getopt/spec.js";
import type { Line } from "./lines.js";
import { mistake, unknownWord, wrongText } from "./mistake.js";
import { exposureSwitches, readSettings, readSwitch, readVariableName, type Settings } from "./settings.js";
import { readSpecifier, specifierKeywords } from "./specifiers.js";

/** What is said once, of the whole script. */
export interface Heading {
  about?: string;
  name?: string;
  version?: string;
  prefix?: string;
  "env-prefix"?: string;
  permute?: boolean;
  abbreviations?: boolean;
}

/** The lines above the first command, or those from one `#: command` to the next. */
export interface Section {
  readonly line: Line;
  readonly settings: Settings;
  readonly specifiers: Map<Specifier, Line>;
  readonly description: string[];
  readonly examples: Example[];
  readonly commands: Map<string, Section>;
}

const depthLimit = 32;

const headingKeywords = ["about", "name", "version", "prefix", "env-prefix", "permute", "abbreviations"];
const keywords = [...specifierKeywords, "command", "description", "example", ...headingKeywords, ...exposureSwitches];

export function readSections(lines: readonly [Line, ...Line[]]): { heading: Heading; top: Section } {
  const heading: Record<string, unknown> = {};
  const top = makeSection(lines[0], {});
  let section = top;

  for (const line of lines) {
    const { keyword, words } = line;

    if (specifierKeywords.includes(keyword)) section.specifiers.set(readSpecifier(line), line);
    else if (keyword === "command") section = addCommand(top, line);
    else if (keyword === "description") section.description.push(words.length > 0 ? onlyWord(line) : "");
    else if (keyword === "example") section.examples.push(readExample(line));
    else if (exposureSwitches.some((name) => name === keyword)) addSwitch(section, line);
    else if (!headingKeywords.includes(keyword)) throw unknownWord(line, "keyword", keyword, keywords);
    else if (section !== top) throw mistake(line, `${keyword} is for the whole script; move it above the commands`);
    else if (keyword in heading) throw mistake(line, `${keyword} is given twice; keep one`);
    else heading[keyword] = readHeading(line);

    if (section.settings.destructive && section.settings["read-only"]) {
      throw mistake(line, "read-only cannot be used with destructive; keep one");
    }
  }

  return { heading, top };
}

function makeSection(line: Line, settings: Settings): Section {
  return { line, settings, specifiers: new Map(), description: [], examples: [], commands: new Map() };
}

/** A name with spaces nests. A parent that has no line of its own is made on the way. */
function addCommand(top: Section, line: Line): Section {
  const [path = "", ...words] = line.words;
  const names = path.split(" ");
  const name = names.pop() as string;

  if (!/^[^\s=]+( [^\s=]+)*$/.test(path)) {
    throw wrongText(line, "the word after command", 'a name, such as restore or "db migrate"', path);
  }

  if (names.length >= depthLimit) throw mistake(line, `commands may be nested ${depthLimit} deep, and no more`);

  let parent = top;

  for (const parentName of names) {
    if (!parent.commands.has(parentName)) parent.commands.set(parentName, makeSection(line, {}));
    parent = parent.commands.get(parentName) as Section;
  }

  const earlier = parent.commands.get(name)?.line.line;
  if (earlier) throw mistake(line, `line ${earlier} already names the command ${path}; declare it once, there`);

  const section = makeSection(line, readSettings(line, words));
  parent.commands.set(name, section);
  return section;
}

function addSwitch({ settings }: Section, line: Line): void {
  if (line.keyword in settings) throw mistake(line, `${line.keyword} is given twice; keep one`);

  Object.assign(settings, { [line.keyword]: readSwitchLine(line) });
}

function readSwitchLine(line: Line): boolean {
  return readSwitch(line, line.keyword, line.words.length > 0 ? line.words.join(" ") : undefined);
}

function readExample(line: Line): Example {
  const [command, ...words] = line.words;

  if (!command || words.some((word) => !word.includes("="))) {
    throw mistake(line, "example needs a command line as one word; put it in quotes");
  }

  return { command, help: readSettings(line, words).help };
}

function readHeading(line: Line): string | boolean {
  const { keyword } = line;

  if (keyword === "permute" || keyword === "abbreviations") return readSwitchLine(line);

  if (keyword === "name" && !/^[^\s/]+$/.test(onlyWord(line))) {
    throw wrongText(line, keyword, "a command's name", onlyWord(line));
  }

  return keyword.endsWith("prefix")
    ? readVariableName(line, keyword, onlyWord(line).replaceAll("-", "_"))
    : onlyWord(line);
}

function onlyWord(line: Line): string {
  const [word, other] = line.words;

  if (word === undefined) throw mistake(line, `${line.keyword} needs a word after it`);
  if (other !== undefined) throw mistake(line, `${line.keyword} takes one word; put text with spaces in quotes`);
  return word;
}
