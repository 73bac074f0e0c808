import { errorStatus, errorText } from "../../../std/error-text.js";
import type { Run } from "../life/run.js";
import { writeError } from "./error-report.js";

/** Has the run report an error as one line of JSON, whenever `isWanted` says so by then. */
export function reportErrorsAsJson(run: Run, isWanted: () => boolean): void {
  const { report } = run;

  run.report = (error) => {
    if (!isWanted()) return report(error);

    const message = run.masked(errorText(error));
    writeError(message && `${JSON.stringify({ error: { message, status: errorStatus(error) } })}\n`);
  };
}
