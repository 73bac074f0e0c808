import { isTable, type Table } from "../../getopt/sources/config-values.js";
import { parseJson } from "../../getopt/sources/json.js";
import { readSmallFile } from "../../getopt/sources/small-file.js";

/** Reads an object that people edit by hand, as a config file is read. Errors call the file `label`. */
export function readJsonObject(path: string, label = path): Table {
  const text = readSmallFile(path, (reason) => new Error(reason.replace(path, () => label)));

  return parseJsonObject(text, label);
}

export function parseJsonObject(text: string, label: string): Table {
  if (text.trim() === "") throw new Error(`${label}: is empty`);

  const data = parseJson(text, (line, reason) => new Error(`${label}:${line}: ${reason}`));
  if (!isTable(data)) throw new Error(`${label}: must hold a JSON object`);

  return data;
}
