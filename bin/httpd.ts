import {
  byteSize,
  configFile,
  defineEntryPoint,
  duration,
  flag,
  integer,
  keyValue,
  option,
  optionalArgument,
} from "../src/index.js";
import { callOptions, maxOutputOption } from "../src/remote/options.js";
import { headerOption } from "./header-option.js";

const pairs = { value: keyValue(), multiple: true } as const;
const file = { placeholder: "file", complete: "file" } as const;
const size = { value: byteSize(), group: "Limits" };
const time = { value: duration(), group: "Limits" };

export const httpd = defineEntryPoint(
  "httpd",
  {
    help: "Serve a folder, handlers and tools over HTTP",
    description:
      "Serves the files below ROOT, but for dot files and links that lead outside it. A handler module or a servlet " +
      "exports handleRequest(request), in TypeScript or JavaScript. Each option is also a key of the config file.",
    group: "Serving commands",
    examples: [
      "jird httpd --list",
      "jird httpd dist --spa --handler /api/=api.ts",
      "jird httpd www --listen tls:0.0.0.0:443 --tls-cert cert.pem --tls-key key.pem --workers 4",
    ],
    link: false,
    getopt: [
      optionalArgument("root", {
        help: "the folder to serve; with no handler or tool, the current one",
        complete: "directory",
      }),
      configFile("-c", "--config"),
      flag("printConfig", { help: "print these options as a config file, and stop" }),
      option("listen", "-l", "--listen", {
        help: "HOST:PORT, tls:HOST:PORT or unix:PATH",
        placeholder: "address",
        multiple: true,
        default: ["127.0.0.1:8080"],
      }),
      option("tlsCert", { ...file, help: "the certificate and its chain, in PEM", requires: ["tlsKey"] }),
      option("tlsKey", { ...file, help: "the certificate's private key, in PEM", requires: ["tlsCert"] }),
      option("workers", { help: "serve from this many supervised processes", value: integer({ min: 1, max: 1024 }) }),
      option("requestLog", { ...file, help: "append a line for each request; - is standard output" }),
      flag("list", { help: "list a folder that has no index.html" }),
      flag("spa", { help: "answer a missing page with the root's index.html" }),
      option("hide", { ...file, help: "do not serve this file or folder", multiple: true }),
      headerOption("send this header with every file"),
      option("handler", {
        ...pairs,
        help: "answer PATH with a module; PATH/ takes all below",
        placeholder: "path=module",
      }),
      flag("servlets", { help: "run the files named *.servlet.ts or .js below ROOT" }),
      option("tool", { ...pairs, help: "call a tool's exposed commands below PATH", placeholder: "path=file" }),
      option("tokenFile", { ...file, help: "the bearer token that a tool's callers must send", requires: ["tool"] }),
      option("set", { ...pairs, help: "a setting for handlerInit, in config.set" }),
      option("maxHeaderSize", { ...size, help: "a request's line and headers", default: "16KiB" }),
      option("maxBodySize", { ...size, help: "a request's body", default: "4GiB" }),
      option("maxBufferedSize", { ...size, help: "a body that a handler reads whole", default: "64MiB" }),
      option("cacheSize", { ...size, help: "the small files kept in memory", default: "32MiB" }),
      option("maxConnections", {
        help: "open connections, for each worker",
        value: integer({ min: 1 }),
        default: 10_000,
        group: "Limits",
      }),
      option("headersTimeout", { ...time, help: "to send the headers", default: "30s" }),
      option("requestTimeout", { ...time, help: "to send a whole request", default: "1h" }),
      option("idleTimeout", { ...time, help: "for a client that neither sends nor reads", default: "65s" }),
      option("stopTimeout", { ...time, help: "for requests to finish when the server stops", default: "30s" }),
      callOptions(),
      maxOutputOption("16MiB"),
    ],
  },
  async (root, options) => (await import("../src/httpd/command/command.js")).runHttpd(root, options),
);
