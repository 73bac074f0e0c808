export type { RunningProgram } from "./command.js";
export { ProgramError } from "./error.js";
export { type RunTag, run } from "./run.js";
export type { RunSettings } from "./stage.js";
export type { RunValue } from "./words.js";
