import { version } from "../package.json";
import { defineMulticallMain, entryPoints } from "../src/index.js";
import { buildInfo } from "../src/multicall/dispatch/build-info.js";
import { invokedName, nameVariable } from "../src/multicall/dispatch/invoked-name.js";
import "./getopt.js";
import "./parse-args.js";
import "./run.js";

function start(): Promise<void> {
  return defineMulticallMain({ name: "jird", version, help: "Command lines for TypeScript tools and shell scripts" });
}

// Scripts and tools call the three applets above at each of their own starts, so those do not wait for the others.
const [, script = "", word = ""] = process.argv;
const name = invokedName(process.env[nameVariable] || (buildInfo().executable ? process.argv0 : script));
const applet = entryPoints.get(name === "jird" ? word : name);

if (applet && !applet.builtIn) start();
else import("./other-applets.js").then(start);
