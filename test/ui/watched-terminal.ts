import { expect } from "vitest";
import { openTerminal } from "../support/terminal.js";

const session = `trap : INT; before=$(stty -g); eval "$1"; status=$?
[ "$(stty -g)" = "$before" ] && modes=kept || modes=changed; printf '\\nstatus %s, modes %s.\\n' $status $modes; read -r _`;

/** Runs a shell command on a terminal. `ending` waits for it, and checks that the terminal is as it was found. */
export function watchTerminal(command, settings) {
  const terminal = openTerminal(["bash", "-c", session, "bash", command], settings);

  async function ending() {
    const [, screen, status, modes] = /^(.*)status (\d+), modes (\w+)\./s.exec(await terminal.waitFor(/modes \w+\./));

    expect({ modes, isCursorShown: terminal.isCursorShown() }).toEqual({ modes: "kept", isCursorShown: true });
    terminal.close();
    return { status: Number(status), screen: screen.replace(/ +$/gm, "").trim() };
  }

  return { ...terminal, ending };
}
