// The OpenAPI 3.1 document of a mounted tool.
import type { Description, ExposedCommand } from "../../multicall/called/protocol.js";
import { commandsByName } from "../../remote/names.js";
import { commandText, inputSchema } from "../../remote/schema.js";
import { ndjson } from "./streaming.js";

const schemas = {
  Reply: {
    type: "object",
    properties: {
      status: { type: "integer", description: "The command's exit status" },
      result: { description: "What the command returned, or null" },
      stdout: { type: "string" },
      stderr: { type: "string" },
    },
    required: ["status", "result", "stdout", "stderr"],
  },
};

export function openApiDocument(tool: Description, mount: string, hasToken: boolean): object {
  const paths = [...commandsByName(tool)].map(([name, command]) => [
    `/${command.path.map(encodeURIComponent).join("/")}`,
    { post: operation(name, command) },
  ]);

  return {
    openapi: "3.1.0",
    info: { title: tool.name, version: tool.version ?? "0.0.0", description: tool.help },
    servers: [{ url: mount.replace(/(?<=.)\/$/, "") }],
    paths: Object.fromEntries(paths),
    components: { schemas, securitySchemes: hasToken ? { token: { type: "http", scheme: "bearer" } } : undefined },
    security: hasToken ? [{ token: [] }] : undefined,
  };
}

function operation(operationId: string, command: ExposedCommand): object {
  const json = { "application/json": { schema: { $ref: "#/components/schemas/Reply" } } };

  return {
    operationId,
    summary: command.help,
    description: commandText({ ...command, help: undefined }) || undefined,
    deprecated: command.deprecated ? true : undefined,
    requestBody: { required: true, content: { "application/json": { schema: inputSchema(command) } } },
    responses: {
      // With the stream as a second media type, a generated client would have to tell the two apart at every call.
      200: { description: `The command succeeded. With Accept: ${ndjson}, a stream of lines`, content: json },
      400: { description: "A usage error", content: json },
      500: { description: "The command failed", content: json },
      default: { description: "The call was refused", content: json },
    },
  };
}
