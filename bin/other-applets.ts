// The applets that are not in the way of a script's or a tool's start.
import "./args-to-json.js";
import "./bundle.js";
import "./compile-args.js";
import "./duplicates.js";
import "./ensemble.js";
import "./envvar.js";
import "./group-same.js";
import "./httpd.js";
import "./mcp.js";
import "./new.js";
import "./pkg.js";
import "./shell-escape.js";
import "./shell-split.js";
import "./slice.js";
import "./tabulate.js";
import "./unique.js";
import "./websocket.js";
