// Draws picture.svg from a real zsh in tmux: `node docs/picture.mjs`, after a build.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const columns = 92;
const cell = { width: 8.4, height: 19 };
const styles = { 1: 'font-weight="bold"', 2: 'opacity="0.65"', 32: 'fill="#7ee787"', 36: 'fill="#79c0ff"' };

const folder = mkdtempSync(join(tmpdir(), "jird-picture-"));
const inRepository = (path) => join(import.meta.dirname, "..", path);
const env = { PATH: `${folder}:${process.env.PATH}`, ZDOTDIR: folder, HOME: folder, LANG: "C.UTF-8" };
const tmux = (...args) =>
  execFileSync("tmux", ["-u", "-S", join(folder, "socket"), ...args], { env, encoding: "utf8" });

async function type(keys, expected) {
  tmux("send-keys", ...keys);

  for (let tries = 0; !expected.test(tmux("capture-pane", "-p").trimEnd()); tries++) {
    if (tries > 600) throw new Error(`${expected} did not appear`);
    await pause(50);
  }
}

function toSvg(screen) {
  const lines = screen.trimEnd().split("\n");
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const active = new Set();

  function apply(code) {
    for (const old of active) if (code === "0" || (code >= 30 && code <= 39 && old >= 30)) active.delete(old);
    if (styles[code]) active.add(code);
  }

  const spans = (line) =>
    Array.from(line.matchAll(/\x1b\[([\d;]*)m|[^\x1b]+/g), ([text, codes]) => {
      codes?.split(";").forEach(apply);

      return codes === undefined
        ? `<tspan ${[...active].map((code) => styles[code]).join(" ")}>${escaped(text)}</tspan>`
        : "";
    });

  const rows = lines.map((line, row) => `<text x="16" y="${28 + row * cell.height}">${spans(line).join("")}</text>`);
  const size = `width="${Math.round(columns * cell.width + 32)}" height="${lines.length * cell.height + 28}"`;

  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} xml:space="preserve" font-family="ui-monospace,Menlo,Consolas,monospace" font-size="14" fill="#c9d1d9">
<style>text { white-space: pre }</style>
<rect ${size} rx="8" fill="#0d1117"/>
${rows.join("\n")}
</svg>
`;
}

const toolbox = join(folder, "toolbox");
execFileSync(inRepository("dist/jird.cjs"), ["bundle", inRepository("docs/examples/toolbox.ts"), "-o", toolbox]);
execFileSync(toolbox, ["--install", folder]);
writeFileSync(
  join(folder, ".zshrc"),
  "PS1='%F{green}$%f '; autoload compinit; compinit; source <(toolbox completion zsh)",
);

try {
  tmux("new-session", "-d", "-x", String(columns), "-y", "50", "-c", inRepository(""), "zsh --no-globalrcs");
  await type([], /^\$$/);
  await type(["count-lines --help", "Enter"], /Examples.*\n\$$/s);
  await type(["count-lines -n2 std/*.ts", "Enter"], /\.ts.*\.ts.*\.ts.*\.ts.*\n\$$/s);
  await type(["count-lines --", "Tab"], /--top +-- /);
  writeFileSync(inRepository("docs/picture.svg"), toSvg(tmux("capture-pane", "-p", "-e")));
} finally {
  tmux("kill-server");
  rmSync(folder, { recursive: true });
}
