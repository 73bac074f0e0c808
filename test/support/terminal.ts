// Real programs on a real terminal, in a tmux server of this test file's own.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { afterAll } from "vitest";
import { environment, run } from "./processes.js";
import { scratch } from "./scratch.js";

const socket = join(scratch(), "tmux");
let sessions = 0;

afterAll(() => {
  if (sessions > 0) run("tmux", ["-S", socket, "kill-server"]);
});

function tmux(...args) {
  const { status, stdout, stderr } = run("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args]);
  if (status !== 0) throw new Error(`tmux ${args[0]}: ${stderr}`);

  return stdout;
}

/** Starts a program on a terminal. Its screen can still be read after it has ended. */
export function openTerminal(words, { cwd = scratch(), env = {}, columns = 100, rows = 50 } = {}) {
  const target = `session${sessions++}`;
  const variables = Object.entries({ ...environment, TERM: "screen", ...env }).map((pair) => pair.join("="));
  const size = ["-x", String(columns), "-y", String(rows)];

  // tmux takes a last ";" in a word for the end of its own command.
  const command = ["env", "-i", ...variables, ...words].map((word) => word.replace(/;$/, "\\;"));
  const keepScreen = ["start-server", ";", "set-option", "-g", "remain-on-exit", "on", ";"];

  tmux(...keepScreen, "new-session", "-d", "-s", target, ...size, "-c", cwd, ...command);

  const terminal = {
    /** Sends text as if it were typed: `\t` is Tab, `\r` Enter and `\x03` Ctrl-C. */
    type(text) {
      tmux("send-keys", "-t", `=${target}:`, "-H", ...Array.from(Buffer.from(text), (byte) => byte.toString(16)));
    },

    /** What has been shown, wrapped lines joined; with `colours`, in escape codes. */
    screen({ colours = false } = {}) {
      return tmux("capture-pane", "-p", "-J", "-S", "-", ...(colours ? ["-e"] : []), "-t", `=${target}:`).trimEnd();
    },

    /** Waits until the screen holds a text or matches a pattern, or until a function holds. Gives the screen. */
    async waitFor(expected) {
      const holds =
        typeof expected === "function"
          ? expected
          : () =>
              typeof expected === "string" ? terminal.screen().includes(expected) : expected.test(terminal.screen());

      for (const deadline = Date.now() + 60_000; !holds(); await pause(15)) {
        if (Date.now() > deadline) throw new Error(`waited in vain for ${expected} on:\n${terminal.screen()}`);
      }

      return terminal.screen();
    },

    isCursorShown: () => tmux("display-message", "-p", "-t", `=${target}:`, "#{cursor_flag}").trim() === "1",
    forgetHistory: () => void tmux("clear-history", "-t", `=${target}:`),
    close: () => void tmux("kill-session", "-t", `=${target}`),
  };

  return terminal;
}

// Each binds Ctrl-T to write the line being edited to $LINE_FILE, with a mark at its end, and to empty the line.
const interactiveShells = {
  bash: {
    words: (rc) => ["bash", "--noprofile", "--rcfile", rc, "-i"],
    file: "bashrc",
    preamble: `PS1='$ '
report() { printf '%s\\0' "$READLINE_LINE" >"$LINE_FILE"; READLINE_LINE=; }
bind -x '"\\C-t": report'`,
  },
  zsh: {
    words: () => ["zsh", "--no-globalrcs", "-i"],
    file: ".zshrc",
    preamble: `PS1='$ '
report() { printf '%s\\0' "$BUFFER" >"$LINE_FILE"; BUFFER=; }
zle -N report
bindkey -e '^T' report`,
  },
  fish: {
    words: (rc) => ["fish", "-i", "--init-command", `source '${rc}'`],
    file: "rc.fish",
    preamble: `set fish_greeting
set fish_autosuggestion_enabled 0
function fish_prompt; printf '$ '; end
function report; printf '%s\\0' (commandline) >$LINE_FILE; commandline ''; end
bind \\ct report`,
  },
  nu: {
    words: (rc) => ["nu", "--no-history", "--config", rc],
    file: "config.nu",
    preamble: `$env.config.show_banner = false
$env.PROMPT_COMMAND = ''
$env.PROMPT_COMMAND_RIGHT = ''
$env.PROMPT_INDICATOR = '$ '
let report = '(commandline) + (char nul) | save --force $env.LINE_FILE; commandline edit --replace ""'
$env.config.keybindings ++= [{ modifier: control, keycode: char_t, mode: emacs, event: { send: executehostcommand, cmd: $report } }]`,
  },
};

/** An interactive bash, zsh, fish or nu with no settings but `setup`, which is the text of its start-up file. */
export async function openShell(name, { setup = "", env = {}, ...settings } = {}) {
  const { words, file, preamble } = interactiveShells[name];

  // Without this folder, fish starts a long job that reads every man page.
  const folder = scratch({ [file]: `${preamble}\n${setup}\n`, "data/fish/generated_completions/.keep": "" });
  const lineFile = join(folder, "line");
  const own = { ZDOTDIR: folder, LINE_FILE: lineFile, INPUTRC: "/dev/null", HISTFILE: "/dev/null" };
  const data = name === "fish" ? { XDG_DATA_HOME: join(folder, "data") } : {};

  const terminal = openTerminal(words(join(folder, file)), { ...settings, env: { ...own, ...data, ...env } });
  await terminal.waitFor(/^\$ *$/m);

  /** Types `keys` on an empty line, and gives the line that results. A shell takes keys in order, so none is lost. */
  async function lineAfter(keys) {
    rmSync(lineFile, { force: true });
    terminal.type(`${keys}\x14`);

    await terminal.waitFor(() => existsSync(lineFile) && readFileSync(lineFile, "utf8").endsWith("\0"));
    return readFileSync(lineFile, "utf8").slice(0, -1);
  }

  /** Empties the line and the screen. */
  async function clear() {
    await lineAfter("");

    // zsh keeps a list of candidates on the screen until the next prompt.
    terminal.type("\r\x0c");
    await terminal.waitFor(() => {
      terminal.forgetHistory();
      return terminal.screen().trim() === "$";
    });
  }

  return { ...terminal, lineAfter, clear };
}
