import { lookup } from "mrmime";

/** What mrmime lacks. */
const extras = new Map([
  ["7z", "application/x-7z-compressed"],
  ["bz2", "application/x-bzip2"],
  ["cjs", "text/javascript"],
  ["docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["ico", "image/x-icon"],
  ["pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation"],
  ["sh", "text/plain"],
  ["tar", "application/x-tar"],
  ["tgz", "application/gzip"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  ["xz", "application/x-xz"],
  ["zst", "application/zstd"],
]);

/** The Content-Type for a file's name. `start` is the file's first bytes. */
export function mediaTypeOf(name: string, start: Uint8Array): string {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  // `.ts` is TypeScript, and also MPEG video, whose packets start with "G" and are not text.
  const isTypeScript = /^([cm]?ts|tsx)$/.test(extension) && !(start[0] === 0x47 && start.includes(0));
  const type = isTypeScript ? "text/plain" : (extras.get(extension) ?? lookup(extension));

  if (typeof type !== "string") return "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
