export type { RunningCommand } from "./command.js";
export { CommandError } from "./error.js";
export { type RunTag, run } from "./run.js";
export type { RunSettings } from "./stage.js";
export type { CommandValue } from "./words.js";
