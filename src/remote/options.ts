import { option } from "../getopt/specifiers.js";
import { byteSize, duration, integer } from "../getopt/values/numbers.js";

/** The options of a command that serves calls. Their ids are the names of the limits. */
export function callOptions(maxOutput: string) {
  const group = "Limits on calls";

  return [
    option("maxCalls", { group, help: "how many run at once", value: integer({ min: 1 }), default: 16 }),
    option("maxQueue", { group, help: "how many more may wait", value: integer({ min: 0 }), default: 256 }),
    option("callTimeout", { group, help: "how long one may run, or 0", value: duration(), default: "10m" }),
    option("maxOutput", { group, help: "how much output is kept of one", value: byteSize(), default: maxOutput }),
    option("spares", { group, help: "children to start ahead", value: integer({ min: 0, max: 64 }), default: 1 }),
  ] as const;
}
