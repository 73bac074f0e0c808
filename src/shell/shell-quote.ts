// Only the quoting half of the package is loaded.
export { default as quote } from "shell-quote/quote.js";
