import { version } from "../package.json";
import { defineMulticallMain } from "../src/index.js";
import "./args-to-json.js";
import "./envvar.js";

defineMulticallMain({ name: "jird", version, help: "Command lines for TypeScript tools and shell scripts" });
