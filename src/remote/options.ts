// The options of a command that serves calls. Their ids are the names of the limits.
import { option } from "../getopt/specifiers.js";
import { byteSize, duration, integer } from "../getopt/values/numbers.js";

const group = "Limits on calls";

export function callOptions(callTimeout = "10m") {
  return [
    option("maxCalls", { group, help: "how many run at once", value: integer({ min: 1 }), default: 16 }),
    option("maxQueue", { group, help: "how many more may wait", value: integer({ min: 0 }), default: 256 }),
    option("callTimeout", {
      group,
      help: "how long one may run; 0 is for ever",
      value: duration(),
      default: callTimeout,
    }),
    option("spares", { group, help: "children to start ahead", value: integer({ min: 0, max: 64 }), default: 1 }),
  ] as const;
}

/** For a door that keeps a call's output, to hand it over in one piece. */
export function maxOutputOption(size: string) {
  return option("maxOutput", { group, help: "how much output is kept of one", value: byteSize(), default: size });
}
