// Reads a shell's request and writes the reply. protocol.ts gives the form of both.
import { errorText, wantsStackTrace } from "../../../std/error-text.js";
import type { Level } from "../../getopt/level.js";
import { readBashRequest } from "./bash.js";
import { complete } from "./engine.js";
import { type Completion, nothing } from "./offers.js";
import { listPaths } from "./paths.js";
import { UnfinishedLine } from "./probes.js";
import { requestOption } from "./protocol.js";
import { offerLine, printable, type ReplyLine, type ShellRequest } from "./reply.js";

export interface Request {
  /** The base name of the command that was typed. */
  readonly name: string;
  /** The arguments before the one at the cursor, without their quotes. */
  readonly words: readonly string[];
  readonly prefix: string;
}

/**
 * The text that answers a Tab at a program whose spec is `root`. `args` are the program's arguments, for which
 * `isCompletionRequest` holds. A typed name that is one of its commands counts as a link to it. It never rejects.
 */
export function answerCompletion(root: Level, args: readonly string[]): Promise<string> {
  return answerWith(args, ({ name, words, prefix }) =>
    complete({
      line: new UnfinishedLine(root, root.commands.has(name) && root.leading.length === 0 ? [name, ...words] : words),
      prefix,
    }),
  );
}

/** Like `answerCompletion`, for a program that has its own way from words to a command. */
export async function answerWith(
  args: readonly string[],
  find: (request: Request) => Promise<Completion>,
): Promise<string> {
  try {
    const request = readRequest(args);
    const [command = "", ...words] = request.words;
    const prefix = words.pop();
    const name = command.slice(command.lastIndexOf("/") + 1);

    const completion = prefix === undefined ? nothing : await find({ name, words: words.map(expandHome), prefix });
    const lines = request.reply(printable(completion));

    // The tool may have logged something without ending its line.
    return `\n${lines.map((fields) => `jird:${fields.join("\t")}\n`).join("")}`;
  } catch (error) {
    if (wantsStackTrace()) console.error(errorText(error));
    return "";
  }
}

function readRequest([option, , shell, ...words]: readonly string[]): ShellRequest {
  if (option !== requestOption) throw new Error(`${option} comes from the completion script of a later release`);

  if (shell === "bash") return readBashRequest(words);
  if (shell === "zsh") return { words, reply: zshReply };
  if (shell === "fish") return { words, reply: (completion) => fishReply(completion, words.at(-1) ?? "") };

  throw new Error(`there is no completion for the shell ${shell}`);
}

/** A completer should see the path that the function would. */
function expandHome(word: string): string {
  return /^~(\/|$)/.test(word) ? (process.env.HOME ?? "~") + word.slice(1) : word;
}

/** `_describe` ends a candidate at its first bare colon, and takes backslashes out of both parts. */
function zshReply({ lead, offers, paths: kind }: Completion): ReplyLine[] {
  const lines = offers.map((offer) =>
    offerLine(offer, offer.value.replace(/[\\:]/g, "\\$&"), offer.help?.replaceAll("\\", "\\\\")),
  );

  return [["lead", lead], ...(kind ? [[kind] as const] : lines)];
}

/** fish wants whole words. It finds a path by itself only at the start of a word or after an option's `=`. */
function fishReply(completion: Completion, prefix: string): ReplyLine[] {
  const { lead, paths: kind } = completion;
  if (kind && /^(--[^=]+=)?$/.test(lead)) return [[kind]];

  const { offers } = kind ? printable(listPaths(completion, prefix)) : completion;
  return offers.map((offer) => offerLine(offer, lead + offer.value, offer.help));
}
