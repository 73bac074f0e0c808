import type { Description, ExposedCommand } from "../multicall/called/protocol.js";

/** The longest name that every MCP client takes. */
const maxNameLength = 64;

/** The commands under names that MCP and code generators accept: `db migrate` is `db_migrate`. */
export function commandsByName({ name: toolName, commands }: Description): Map<string, ExposedCommand> {
  const named = new Map<string, ExposedCommand>();
  const wordsOf = ({ path }: ExposedCommand) => path.join(" ") || toolName;

  for (const command of commands) {
    const name = wordsOf(command)
      .replace(/[^\w-]/gu, "_")
      .slice(0, maxNameLength);
    const rival = named.get(name);

    if (rival)
      throw new Error(
        `the commands "${wordsOf(rival)}" and "${wordsOf(command)}" would both be named ${name}; rename one`,
      );
    named.set(name, command);
  }

  return named;
}

/** A door with nothing behind it is a mistake. */
export function demandCommands({ name, commands }: Description): void {
  if (commands.length > 0) return;

  throw new Error(`${name} exposes no command; give one the setting expose: true, or in a script the line "#: expose"`);
}
