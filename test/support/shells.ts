import { isInstalled } from "./processes.js";

/** The installed POSIX shells, each with the words that start it. */
export const posixShells = [["dash"], ["bash"], ["zsh"], ["ksh"], ["mksh"], ["busybox", "sh"]]
  .filter(([program]) => isInstalled(program))
  .map(([program, ...args]) => ({ name: program, program, args }));
