/** What an executable does first, whichever runtime it is made from. `fork` gives it its own path as an argument. */
export const executableHost = `
build.executable = true;
const locate = () => process.execPath;
const baseName = (path) => path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\\\")) + 1);
process.argv[1] = baseName(process.argv0) === baseName(process.execPath) ? process.execPath : process.argv0;
if (process.send && process.argv[2] === process.execPath) process.argv.splice(2, 1);`;
