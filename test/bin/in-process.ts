// Starting Node is most of what an applet's run costs, so a test of its logic alone runs it here.
import { environment, jird } from "../support/processes.js";

let loading: Promise<typeof import("jird/testing")> | undefined;

async function load() {
  const [{ defineMulticallMain }, testing] = await Promise.all([import("jird"), import("jird/testing")]);

  await import("../../bin/other-applets.js");
  await testing.loadTool(async () => void defineMulticallMain({ name: "jird" }));

  return testing;
}

/** Like `jird`, for text. Runs must not overlap. A bundle that is under test is still started. */
export async function applet(args, { input, env } = {}) {
  if (process.env.JIRD_UNDER_TEST) return jird(args, { input, env });

  const { runTool } = await (loading ??= load());
  const { valuePrinter } = await import("jird");
  const own = process.env;

  process.env = { ...environment, ...env };

  try {
    return await valuePrinter.run(valuePrinter.get(), () => runTool(args, { stdin: input }));
  } finally {
    process.env = own;
  }
}
