// `jird ensemble call`: a command runs there, and this process stands for it here.

import { constants } from "node:os";
import type { Readable } from "node:stream";
import { errorText } from "../../../std/error-text.js";
import { ExitError } from "../../../std/exit-error.js";
import { type EndingSignal, endingSignals } from "../../../std/ports/system/signal-listeners.js";
import { shortened } from "../../../std/printable.js";
import { UsageError } from "../../getopt/error.js";
import { dieOf } from "../../multicall/life/signals.js";
import type { Directory } from "../client/directory.js";
import type { Link } from "../client/link.js";
import { codeOf, messageOf } from "../errors.js";
import type { CommandEnding } from "../session/messages.js";
import type { EnsembleSettings } from "../settings.js";
import { keys } from "../transport/listing.js";
import { withDirectory } from "./operator.js";
import { makePrinter } from "./printer.js";
import { inWholeLines } from "./whole-lines.js";

interface CallSettings extends EnsembleSettings {
  readonly role?: string | undefined;
  readonly all: boolean;
  readonly label: boolean;
  readonly noStdin: boolean;
}

const printOutput = makePrinter(1);
const printErrors = makePrinter(2);

const closedPipeStatus = 141;

/** How long a second signal has to leave this process, in ms. */
const partingTime = 200;

export async function call(given: string[], settings: CallSettings): Promise<void> {
  const words = [...given];
  const id = settings.all || settings.role !== undefined ? undefined : words.shift();
  if (id === undefined && !settings.all && settings.role === undefined)
    throw new UsageError("name a server, or give --role or --all");
  if (id !== undefined && words[0] === "--") words.shift();

  const received: EndingSignal[] = [];
  const endings = await withDirectory(settings, async (directory) => {
    const opened = await Promise.allSettled(await openLinks(directory, id, settings));
    const links = opened.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));

    forwardSignals(links, received);
    const running = opened.map((each) =>
      each.status === "fulfilled" ? runOn(each.value, words, settings) : Promise.reject(each.reason),
    );

    return Promise.all(settings.all ? running.map((each) => each.catch(reportFailure)) : running);
  });

  const { status = 0, signal, problem } = endings.find((each) => each.status !== 0) ?? {};
  const last = received.at(-1);

  // A command that the signal kept from starting has a problem, and no death.
  if (last && (signal === last || problem || received.length > 1)) dieOfSignal(last);

  // Standard input may still be open.
  throw new ExitError("", status);
}

async function openLinks(
  directory: Directory,
  id: string | undefined,
  { role, all }: CallSettings,
): Promise<Promise<Link>[]> {
  if (!all) {
    const route = directory.routeTo(id ?? { role: role as string });

    return [route().catch((error) => failWithRunning(error, directory))];
  }

  const listings = role === undefined ? await directory.list(keys.all) : await directory.withRole(role);
  if (listings.length === 0) throw new Error("no server is running");

  return listings.map((listing) => directory.linkTo(listing));
}

/** Whoever names a missing server has mistyped it, taken a role for an id, or forgotten the registry. */
async function failWithRunning(error: unknown, directory: Directory): Promise<never> {
  if (codeOf(error) !== "no-server") throw error;

  const listings = await directory.list(keys.all);
  const names = listings.map(({ id, roles }) => (roles.length > 0 ? `${id} (--role ${roles.join(", ")})` : id));
  const where = directory.membership.settings.registry ? "in the registry" : "on this machine, with no --registry";

  throw new Error(`${messageOf(error)}\nRunning ${where}: ${shortened(names.join(", ")) || "none"}`);
}

async function runOn(link: Link, words: string[], { all, label, noStdin }: CallSettings): Promise<CommandEnding> {
  const { pipes } = link.session;
  const { id } = link.listing;
  const [stdin, stdout, stderr] = [pipes.writer(0), pipes.reader(1), pipes.reader(2)];

  const shaped = (chunks: Readable) => (all || label ? inWholeLines(chunks, label ? `${id}: ` : "") : chunks);
  const printing = Promise.allSettled([printOutput(shaped(stdout)), printErrors(shaped(stderr))]);
  const answer = link.request("call", { words });

  if (noStdin) stdin.end();
  else process.stdin.setMaxListeners(0).pipe(stdin);

  const ending = await answer.finally(() => {
    stdin.destroy();
    stdout.push(null);
    stderr.push(null);
    return printing;
  });

  if (ending.problem) reportFailure(new Error(`${id}: ${ending.problem}`));

  const unprinted = (await printing).find((each) => each.status === "rejected");
  if (unprinted && codeOf(unprinted.reason) !== "EPIPE") throw unprinted.reason;
  return unprinted && ending.status === 0 ? { status: closedPipeStatus } : ending;
}

function reportFailure(error: unknown): CommandEnding {
  console.error(`jird ensemble call: ${errorText(error)}`);
  return { status: 2 };
}

/** The first signal is the command's to deal with. A second ends this process, even if no server answers. */
function forwardSignals(links: Link[], received: EndingSignal[]): void {
  for (const signal of endingSignals) {
    process.on(signal, () => {
      for (const link of links) link.request("signal", { signal }).catch(() => {});
      if (received.push(signal) > 1) setTimeout(dieOfSignal, partingTime, signal);
    });
  }
}

function dieOfSignal(signal: EndingSignal): never {
  return dieOf(signal, 128 + constants.signals[signal]);
}
