import { keySpecifiers, recordSpecifiers } from "../src/filters/specifiers.js";
import { defineEntryPoint, flag } from "../src/index.js";

export const groupSame = defineEntryPoint(
  "group-same",
  {
    help: "Bring equal lines together, without sorting",
    description: "Groups and their lines keep the order of the input. An empty line divides the groups.",
    group: "Record commands",
    examples: ["sha256sum * | jird group-same --repeated --field 1 --delimiter ' '"],
    getopt: [
      flag("repeated", "-r", "--repeated", { help: "leave out the groups of one line" }),
      ...keySpecifiers,
      ...recordSpecifiers,
    ],
  },
  async (files, options) => (await import("../src/filters/same.js")).printGroups(files, options),
);
