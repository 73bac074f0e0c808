import { callEntryPoint, defineEntryPoint, ExitError, optionalArgument } from "../src/index.js";

/** `jird GROUP help [COMMAND]`, which people type out of habit from tools that stand alone. */
export function defineGroupHelp(group: string): void {
  const getopt = [optionalArgument("command", { help: "the command to explain", complete: [] })] as const;

  defineEntryPoint(`${group} help`, { help: "Show help for one of these commands", getopt }, async (command) => {
    const status = await callEntryPoint("help", "--", group, ...(command === undefined ? [] : [command]));

    if (status !== 0) throw new ExitError("", status);
  });
}
