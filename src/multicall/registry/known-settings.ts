const exposure = ["expose", "readOnly", "destructive"];

export const entryPointSettings: readonly string[] = [
  "name",
  "function",
  "id",
  "help",
  "getopt",
  "description",
  "examples",
  "aliases",
  "group",
  "hidden",
  "deprecated",
  "link",
  "permute",
  "dashless",
  "around",
  ...exposure,
];

export const toolSettings: readonly string[] = [
  "name",
  "version",
  "layers",
  "gracePeriod",
  "externalCommands",
  "around",
  "help",
  "getopt",
  "description",
  "examples",
  "permute",
  "dashless",
  "abbreviations",
  "envPrefix",
  "responseFiles",
  ...exposure,
];
