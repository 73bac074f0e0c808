import { parse, type TomlError } from "smol-toml";

export function parseToml(text: string, refuse: (line: number, reason: string) => Error): unknown {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    const { line, message } = error as TomlError;

    // Below its first line the message quotes the file, which may hold secrets.
    throw refuse(line, (message.split("\n", 1)[0] as string).replace("Invalid TOML document", "invalid TOML"));
  }
}
