import { findLevel } from "../describe/display-help.js";
import { show, showHelp } from "./actions.js";
import { currentInvocation } from "./invocation.js";
import defer * as versions from "./versions.js";

export function help(names: readonly string[]): void {
  const invocation = currentInvocation.get();

  showHelp(
    invocation,
    findLevel(
      invocation.root,
      names.flatMap((name) => name.split(" ")),
    ),
  );
}

export function meta(): void {
  const commands = new Set(currentInvocation.get().root.commands.values());

  show([
    [...commands]
      .filter(({ hidden }) => !hidden)
      .map(({ id }) => id)
      .join(" "),
  ]);
}

export function version({ all, layer }: { all: boolean; layer?: string }): void {
  const { tool } = currentInvocation.get();

  if (layer !== undefined) show([versions.layerLine(tool, layer)]);
  else show(all ? [...versions.layerLines(tool).values()] : [versions.versionLine(tool)]);
}
