import { version } from "../package.json";
import { defineMulticallMain } from "../src/index.js";
import "./args-to-json.js";
import "./bundle.js";
import "./envvar.js";
import "./new.js";
import "./run.js";

defineMulticallMain({ name: "jird", version, help: "Command lines for TypeScript tools and shell scripts" });
