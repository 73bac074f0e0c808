import { argument, byteSize, defineEntryPoint, duration, flag, option } from "../src/index.js";
import { headerOption } from "./header-option.js";

export const websocket = defineEntryPoint(
  "websocket",
  {
    help: "Join standard input and output to a WebSocket",
    description:
      "Sends each line of the input as a message, and prints each message that comes as a line. It ends when the " +
      "server closes the socket, or when the input has ended and the server has fallen silent.",
    group: "Serving commands",
    examples: ["echo hello | jird websocket ws://127.0.0.1:8080/chat", "jird websocket --stay wss://example.com/feed"],
    link: false,
    getopt: [
      argument("url", { help: "such as ws://HOST:PORT/PATH" }),
      option("protocol", "-p", "--protocol", { help: "offer this subprotocol", placeholder: "name", multiple: true }),
      headerOption("send this header"),
      option("ca", { help: "trust the certificates in this PEM file", placeholder: "file", complete: "file" }),
      option("wait", { help: "the silence to wait for after the input", value: duration(), default: "1s" }),
      flag("stay", { help: "after the input, wait until the server closes the socket" }),
      option("timeout", { help: "the time to connect", value: duration(), default: "30s" }),
      option("maxMessageSize", { help: "the largest message to receive", value: byteSize(), default: "16MiB" }),
    ],
  },
  async (url, options) => (await import("../src/httpd/websocket/command.js")).joinWebSocket(url, options),
);
