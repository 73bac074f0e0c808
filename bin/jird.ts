import { version } from "../package.json";
import { defineMulticallMain } from "../src/index.js";
import "./args-to-json.js";
import "./bundle.js";
import "./compile-args.js";
import "./duplicates.js";
import "./envvar.js";
import "./group-same.js";
import "./new.js";
import "./parse-args.js";
import "./run.js";
import "./shell-escape.js";
import "./shell-split.js";
import "./slice.js";
import "./tabulate.js";
import "./unique.js";
import "./getopt.js";

defineMulticallMain({ name: "jird", version, help: "Command lines for TypeScript tools and shell scripts" });
