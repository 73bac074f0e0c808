export * from "./deque.js";
export * from "./errors.js";
export * from "./list/index.js";
export { makeParameter, type Parameter } from "./parameter.js";
export * from "./ports/index.js";
export * from "./string.js";
