// `jird ensemble repl`: each entry is an `eval`.
import { createInterface } from "node:readline";
import { Script } from "node:vm";
import { errorText } from "../../../std/error-text.js";
import { quoted } from "../../../std/printable.js";
import type { Link } from "../client/link.js";
import type { PrivilegedRequest } from "../client/privileges.js";
import { messageOf } from "../errors.js";
import { loadInto } from "./mend.js";
import { type OperatorSettings, withDirectory } from "./operator.js";

const help = `JavaScript is evaluated in the server. "actors" holds its actors, and its modules' exports are in scope.
.load FILE     load a module, as "jird ensemble load --force" does
.library NAME  import a package that is installed there
.shutdown      shut the server down, and quit
.quit          quit, as Ctrl-D does
.help          show this`;

/** Gives `false` if an entry failed, where no terminal is there to show that. */
export function repl(id: string, settings: OperatorSettings): Promise<boolean> {
  return withDirectory(settings, async (directory, request) => {
    const link = await directory.routeTo(id)();

    // Any question for a passphrase comes before readline takes the keyboard.
    await request(link, "eval", { code: "" });

    const isInteractive = process.stdin.isTTY === true;
    const lines = createInterface({ input: process.stdin, ...(isInteractive && { output: process.stderr }) });
    let entry = "";
    let hasFailed = false;

    function prompt(): void {
      lines.setPrompt(entry ? "... " : `${id}> `);
      if (isInteractive) lines.prompt();
    }

    lines.on("SIGINT", () => {
      lines.close();
      process.kill(process.pid, "SIGINT");
    });

    prompt();
    for await (const line of lines) {
      entry += `${line}\n`;
      if (/^[.,](q|quit|exit)\s*$/.test(entry)) break;

      if (!isUnfinished(entry)) {
        try {
          const text = entry.trim() && (await perform(entry.trim(), link, request));
          if (text) console.log(text);
          if (/^[.,]shutdown\s*$/.test(entry)) break;
        } catch (error) {
          if (!link.session.isOpen) throw error;
          hasFailed = true;
          console.error(errorText(error));
        }

        entry = "";
      }

      prompt();
    }

    lines.close();
    if (isUnfinished(entry)) throw new Error("the input ended within an entry");
    return isInteractive || !hasFailed;
  });
}

async function perform(entry: string, link: Link, request: PrivilegedRequest): Promise<string | undefined> {
  const [, command, operand = ""] = /^[.,]([a-z]+)(?:\s+(.*))?$/.exec(entry) ?? [];

  if (command === undefined) return (await request(link, "eval", { code: entry })).text;
  if (command === "help" || command === "h") return help;
  if (command === "shutdown") return void (await request(link, "shutdown", {}));
  if (command !== "load" && command !== "library") throw new Error(`there is no command ${quoted(command)}; try .help`);

  return loadInto(link, request, operand, { force: true, library: command === "library" });
}

/** Within an async function, so that `await` is no error. Nothing is run. */
function isUnfinished(code: string): boolean {
  try {
    new Script(`(async () => {${code}`);
    return false;
  } catch (error) {
    if (!/end of input|Unterminated template|missing \)/.test(messageOf(error))) return false;
  }

  try {
    new Script(`(async () => {${code}})`);
    return false;
  } catch (error) {
    return /end of input|Unterminated template|missing \)|Unexpected token '[})]'/.test(messageOf(error));
  }
}
