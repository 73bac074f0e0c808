import { ExitError } from "../../../std/exit-error.js";

/** What `process.exit` throws under `runTool`. With status 0, the run has succeeded. */
export class ProcessExit extends ExitError {}
