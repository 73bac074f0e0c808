export { log } from "./log.js";
export { type ProgressSettings, progress, spinner } from "./progress.js";
export { ask, type Choice, confirm, password, select } from "./questions.js";
