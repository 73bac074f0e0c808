// The parts of a command line that several record applets share.
import { flag, option, restArguments } from "../getopt/specifiers.js";
import { inputFile } from "../getopt/values/files.js";
import { byteSize, integer } from "../getopt/values/numbers.js";
import { jsonFlag } from "./json-flag.js";

export const recordSpecifiers = [
  jsonFlag,
  restArguments("files", { value: inputFile(), default: ["-"], help: "the files to read" }),
  flag("nul", "-0", "--null", { group: "Input", help: "records end with NUL, not with a newline" }),
  flag("csv", "--csv", {
    group: "Input",
    conflicts: ["nul"],
    help: "records are rows of CSV, whose cells may be quoted",
  }),
  option("delimiter", "-d", "--delimiter", {
    group: "Input",
    placeholder: "text",
    help: "what divides fields: a tab by default, and guessed for CSV",
  }),
  option("encoding", "--encoding", {
    group: "Input",
    placeholder: "name",
    help: "convert from this encoding to UTF-8",
  }),
  option("maxLineLength", "--max-line-length", {
    group: "Input",
    value: byteSize(),
    default: "64MiB",
    help: "refuse a longer record",
  }),
] as const;

export const keySpecifiers = [
  option("field", "-f", "--field", { value: integer({ min: 1 }), placeholder: "n", help: "compare only this field" }),
  flag("ignoreCase", "-i", "--ignore-case", { help: "take capital and small letters as the same" }),
] as const;
