import { checkSettings } from "../known-settings.js";
import { isPath, type PathSettings } from "./file-checks.js";
import { type ValueType, valueType } from "./value-type.js";

/** A path, as it was typed. */
export function path(settings: PathSettings = {}): ValueType<string> {
  checkSettings("path()", settings, ["kind", "mustExist"]);

  const { kind, mustExist } = settings;
  const noun = kind ?? "path";
  const expected = mustExist ? `an existing ${noun}` : `a ${noun}`;

  return valueType({ type: "path", placeholder: noun, complete: kind ?? "file", expected, kind, mustExist }, (text) =>
    isPath(text, kind, mustExist) ? text : undefined,
  );
}
