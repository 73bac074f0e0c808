// The code that starts a tool. It must be valid as a script, as CommonJS and as an ES module, since Node chooses
// between the last two by the file's name and by any package.json above it.
import { digest } from "../digest.js";
import type { NamedContent } from "../read-tree.js";
import { childScripts, childStart, runtime } from "./runtime.js";

export interface Part {
  code: string;
  /** Every run needs it. */
  isEager: boolean;
  callsImport: boolean;
}

/** A compiled tool, ready to be written as a script or into an executable. */
export interface Program {
  identity: { name?: string; version?: string; commit?: string };
  /** The name of the main module. */
  entry: string;
  parts: Part[];
  /** The parts of each module that is started as a thread or a child process. */
  children: Map<string, Part[]>;
  /** Assets and addons. */
  files: NamedContent[];
  hasSourceMaps: boolean;
  /** Code other than jird's may use `process.stdout` or `process.stderr`. */
  usesStreams: boolean;
}

export interface Layout {
  /** What is read on demand. Each piece starts at a multiple of three bytes, from where base64 can be decoded. */
  payload: Buffer;
  /** The code that runs first. `host` must define `locate()` and `readPayload(start, size)`, and may add to `build`. */
  start(host: string): string;
}

/** `isInline` tells the parts that stand in the code that runs first. The others are in the payload. */
export function layOut(program: Program, isInline = (part: Part) => suitsCodeCache(part, program)): Layout {
  const { identity, entry, parts, children, files, hasSourceMaps } = program;

  const named = (folder: string, { code }: Part, part: number): NamedContent => [
    `${folder}/${part}`,
    Buffer.from(code),
  ];
  const { payload, index } = pack([
    ...parts.flatMap((each, part) => (isInline(each) ? [] : [named("parts", each, part)])),
    ...[...children].flatMap(([name, parts]) => parts.map((each, part) => named(`children/${name}`, each, part))),
    ...(children.size > 0 ? [["child-start", Buffer.from(childStart)] as NamedContent] : []),
    ...files,
  ]);

  const layout = { entry, start: entry, folder: "parts", index, hasSourceMaps };
  const forChildren = { size: payload.length, digest: digest(payload) };

  const start = (host: string) => `;(function (inline) {
const build = ${JSON.stringify(identity)};
const layout = ${JSON.stringify(children.size > 0 ? { ...layout, ...forChildren } : layout)};
${runtime(host, children.size > 0 ? childScripts : "")}
})([${parts.map((part) => (isInline(part) ? `${part.code}\n` : "")).join(",")}]);
`;

  return { payload, start };
}

/** Code from V8's cache can have no source map, and cannot call `import()`. */
function suitsCodeCache({ isEager, callsImport }: Part, { hasSourceMaps }: Program): boolean {
  return isEager && !callsImport && !hasSourceMaps;
}

function pack(contents: NamedContent[]) {
  const index: Record<string, [start: number, size: number]> = {};
  const pieces = [];
  let size = 0;

  for (const [name, content] of contents) {
    const padding = Buffer.alloc((3 - (content.length % 3)) % 3);

    index[name] = [size, content.length];
    pieces.push(content, padding);
    size += content.length + padding.length;
  }

  return { payload: Buffer.concat(pieces), index };
}
