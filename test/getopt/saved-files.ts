import { onTestFinished } from "vitest";
import { scratch } from "../support/scratch.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** The ways that editors save one text. */
export const savedForms = Object.entries({
  "plain UTF-8": (text) => text,
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16 and CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\t\n")}`,
  "no final newline": (text) => text.trimEnd(),
});

/** Makes a new folder with these files the current one, until the test ends. */
export function enterFolder(files) {
  const folder = scratch(files);
  const previous = process.cwd();

  process.chdir(folder);
  onTestFinished(() => process.chdir(previous));
  return folder;
}
