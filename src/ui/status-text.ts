// The words of the line that shows work under way.
import { printable } from "../../std/printable.js";
import { displayWidth } from "../describe/width.js";

export interface Status {
  readonly label: string | undefined;
  /** Absent for a spinner. */
  done: number | undefined;
  readonly total: number | undefined;
  /** When it began, in ms. */
  readonly start: number;
}

const frames = "|/-\\";
const barWidth = 20;

/** `copying [=====>    ] 12/40  3.1/s  9s left`. On a narrow terminal the bar goes first, and then the end. */
export function statusText({ label, done, total, start }: Status, now: number, width: number): string {
  const seconds = (now - start) / 1000;
  const title = label ? [printable(label)] : [];
  const frame = frames[Math.floor(seconds * 8) % frames.length];
  if (done === undefined) return clip([frame, ...title, `(${timeText(seconds)})`].join(" "), width);

  const rate = done / seconds;
  const figures = [total === undefined ? `${done}` : `${done}/${total}`];

  if (done > 0) figures.push(`${rate < 100 ? Number(rate.toPrecision(2)) : Math.round(rate)}/s`);
  if (done > 0 && total !== undefined && done <= total) figures.push(`${timeText((total - done) / rate)} left`);

  const plain = [frame, ...title, figures.join("  ")].join(" ");
  const hasRoom = displayWidth(plain) + barWidth + 1 <= width;

  return total && hasRoom ? [...title, bar(done / total), figures.join("  ")].join(" ") : clip(plain, width);
}

function bar(share: number): string {
  return `[${"=".repeat(Math.floor(Math.min(share, 1) * barWidth)).padEnd(barWidth)}]`;
}

function timeText(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole}s`;

  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}m ${whole % 60}s` : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}

/** A line that wrapped could not be erased. */
function clip(text: string, width: number): string {
  const characters = [...text.slice(0, width * 4)];

  while (characters.length > 0 && displayWidth(characters.join("")) > width) characters.pop();
  return characters.join("");
}
