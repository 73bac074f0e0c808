import { valueType } from "../src/getopt/values/value-type.js";
import { option } from "../src/index.js";

/** As a `keyValue`, it may be a table in a config file. */
const facts = { type: "keyValue", placeholder: "name=value", expected: 'of the form name=value or "name: value"' };

const header = valueType(facts, (text): [name: string, value: string] | undefined => {
  const [, name, value = ""] = /^([\w-]+)(?:=|:\s*)(.*)$/.exec(text) ?? [];

  return name === undefined ? undefined : [name, value];
});

/** `-H, --header`, which also takes a header as curl does. */
export function headerOption(help: string) {
  return option("header", "-H", "--header", { help, value: header, multiple: true });
}
