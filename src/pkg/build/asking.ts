// Only a tool knows its commands, so it is run to ask. No question may reach one of its own functions.
import { delimiter, join } from "node:path";
import { requestOption } from "../../describe/completion/protocol.js";
import { scriptMarker } from "../../describe/completion/scripts.js";
import { builtInEntryPoints } from "../../multicall/built-ins/declarations.js";
import { run } from "../../process/index.js";
import { withErrorsKept } from "./quiet.js";

export interface AskedTool {
  links(): Promise<string[]>;
  /** Absent where the tool's jird is too old for it. */
  staticCompletion(shell: string): Promise<string | undefined>;
  manPage(command: readonly string[]): Promise<string | undefined>;
}

const timeout = 60_000;

/** Gives nothing for a program that uses jird, but not for its command line. */
export async function askTool(bin: string, name: string, owner: string): Promise<AskedTool | undefined> {
  const tag = run.with({ input: "", timeout, env: { PATH: bin + delimiter + (process.env.PATH ?? "") } });
  const ask = (...words: string[]) =>
    withErrorsKept(`${owner}: the command ${name} fails as it starts`, () => tag`${join(bin, name)} ${words}`.text());
  const tryAsking = (...words: string[]) => ask(...words).catch(() => undefined);

  // A Tab never calls a function, and tells which of jird's own words the author has left as they are.
  const offers = await ask(requestOption, "--", "fish", name, "--");
  const commands = offers.includes("\t--stubs\t") ? await ask(requestOption, "--", "fish", name, "") : undefined;
  if (commands === undefined && !offers.includes("\t--completion\t")) return undefined;

  const has = (word: string) =>
    builtInEntryPoints().some((each) => each.name === word && commands?.includes(`\t${word}\t${each.help}`));

  return {
    links: async () =>
      commands === undefined
        ? []
        : (await ask("--list")).split("\n").filter((line) => commands.includes(`\t${line}`) && line),

    async staticCompletion(shell) {
      const word = commands === undefined ? "--completion" : has("completion") && "completion";
      const script = word ? await tryAsking(word, shell, "--static") : undefined;

      return script?.split("\n", 2).includes(scriptMarker + JSON.stringify(name)) ? `${script}\n` : undefined;
    },

    async manPage(command) {
      const words = commands === undefined ? ["--help=man"] : has("meta") && ["meta", "--man", ...command];
      const page = words ? await tryAsking(...words) : undefined;

      // Whatever the module prints as it is imported comes first.
      return page?.match(/^(?:['.]\\"|\.TH ).*/ms)?.[0].concat("\n");
    },
  };
}
