import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/scratch.js";

const names = readdirSync(join(repository, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

/** Each page of the manual, with its text and its fenced blocks. */
export const pages = ["README.md", ...names]
  .filter((name) => existsSync(join(repository, name)))
  .map((name) => pageOf(name, readFileSync(join(repository, name), "utf8")));

export function pageOf(name, text) {
  return { name, text, blocks: blocksOf(text) };
}

/** The applets' page is generated, and its examples name files that are the reader's. */
export function withExamples(all) {
  return all.filter(({ name }) => name !== "docs/applets.md");
}

function blocksOf(text) {
  return Array.from(text.matchAll(/^(`{3,})(\w*)(?: file=(\S+))?\n(.*?)^\1$/gms), (match) => ({
    language: match[2],
    file: match[3],
    code: match[4],
    line: text.slice(0, match.index).split("\n").length,
  }));
}
