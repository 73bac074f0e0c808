export { makeParameter, type Parameter } from "./parameter.js";
