// Who answers a question, and what becomes of the run when nobody does.
import { ExitError } from "../../../std/exit-error.js";
import { currentErrorPort, forceCurrentOutputs } from "../../../std/ports/standard/current.js";
import { isTerminal } from "../../../std/ports/system/descriptor.js";
import { quoted } from "../../../std/printable.js";
import { UsageError } from "../../getopt/error.js";
import { currentRun } from "../life/current-run.js";
import type { Run } from "../life/run.js";
import { standInUser } from "./answers.js";
import { askPlainly } from "./plain.js";
import type { Asker, Question } from "./question.js";

/** The longest that a signal takes to come back to the process that sent it, in ms. */
const signalDelay = 50;

/** Questions that are asked at the same time take turns. */
let previous: Promise<unknown> | undefined;

/** Gives a good answer, or `undefined` at once where there is nobody to ask. */
export async function pose(question: Question, asker?: Asker): Promise<string | undefined> {
  const run = currentRun();
  if (run.flags.noInput?.()) return undefined;

  const answer = await (standInUser.get() ? askStandIn(question) : askUser(run, question, asker ?? run.ask));
  if (answer && question.kind === "password") run.secrets.add(answer);

  return answer;
}

function askStandIn(question: Question): string | undefined {
  const typed = standInUser.get()?.(question.text);
  const answer = typed === "" ? (question.default ?? "") : typed;
  const objection = answer === undefined ? undefined : question.objection(answer);

  if (objection) throw new UsageError(`the answer to ${quoted(question.text)} is refused: ${objection}`);
  return answer;
}

function askUser(run: Run, question: Question, asker: Asker | undefined): Promise<string> | undefined {
  if (currentErrorPort.get().terminalColumns === undefined || !isTerminal(0)) return undefined;

  const ask = () => askOnTerminal(run, question, asker && process.env.TERM !== "dumb" ? asker : askPlainly);
  const answer = previous ? previous.then(ask) : ask();
  const forget = () => {
    if (previous === answer) previous = undefined;
  };

  previous = answer;
  answer.then(forget, forget);
  return answer;
}

async function askOnTerminal(run: Run, question: Question, asker: Asker): Promise<string> {
  const checkRun = () => run.stage === "working" && run.throwIfAborted();
  checkRun();

  const closing = new AbortController();
  const release = run.onStop(() => closing.abort());
  const resume = run.pauseDrawing?.();

  forceCurrentOutputs();
  const answer = await asker(question, closing.signal).finally(() => {
    release();
    resume?.();
  });

  if (typeof answer === "string") return answer;
  if (answer.by === "interrupt") return interrupt(run);

  if (closing.signal.aborted) run.throwIfAborted();
  throw new ExitError(`${quoted(question.text)} was not answered`, 1);
}

/** A raw terminal sends no signal for Ctrl-C, so this does: to the whole job, as the terminal would. */
async function interrupt(run: Run): Promise<never> {
  if (process.platform !== "win32") process.kill(0, "SIGINT");
  await new Promise((resolve) => setTimeout(resolve, signalDelay));

  if (!run.overheard) run.interrupt("SIGINT");
  throw new DOMException("interrupted by SIGINT", "AbortError");
}
