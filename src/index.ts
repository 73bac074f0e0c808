export type { Parameter } from "../std/parameter.js";
