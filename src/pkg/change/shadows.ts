import { delimiter, dirname, join, resolve } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { placesInPath } from "../../shell/search-path.js";
import { log } from "../../ui/index.js";
import type { Home } from "../state/home.js";
import { activeVersion, type State } from "../state/state.js";

/** Names each new command that has the name of a program in PATH, and says how to get the commands into PATH. */
export function warnOfShadows(home: Home, before: State, after: State): void {
  const commandsOf = ({ packages }: State) => [...packages.values()].flatMap((each) => activeVersion(each).commands);
  const old = new Set(commandsOf(before));
  const added = commandsOf(after).filter((name) => !old.has(name));

  const bin = join(home.root, "bin");
  const isOther = (path: string) => resolve(dirname(path)) !== bin && ignoreErrors(() => statusAt(path)?.isFile());

  for (const name of added) {
    const other = placesInPath(name, process.env.PATH).find(isOther);

    if (other) log.warn(`the command ${name} shadows ${other}`);
  }

  const isInPath = (process.env.PATH ?? "").split(delimiter).some((folder) => resolve(folder) === bin);
  if (added.length > 0 && !isInPath)
    log.info('to use the commands, put this in your shell\'s start-up file: eval "$(jird pkg env)"');
}
