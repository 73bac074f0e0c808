// The commands that bring in new versions.
import { existsSync, realpathSync } from "node:fs";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { quoted } from "../../../std/printable.js";
import { UsageError } from "../../index.js";
import { log } from "../../ui/index.js";
import { Change } from "../change/change.js";
import { dependentsOf } from "../change/dependencies.js";
import { planDependencies, planFetch, planLink, planRebuild, planRetag, type Request } from "../change/planning.js";
import { type Address, isRefName, parseAddress } from "../source/address.js";
import { remoteCommit } from "../source/git.js";
import type { Home } from "../state/home.js";
import { chosen, installed, lookUp } from "../state/lookup.js";
import { activeVersion, type Package, type State } from "../state/state.js";
import { readFrozen } from "./freeze.js";
import { mapSideBySide } from "./side-by-side.js";

interface LinkChoice {
  readonly links: boolean | null;
}

export async function install(home: Home, words: string[], options: LinkChoice & { from?: string }): Promise<void> {
  if (words.length === 0 && options.from === undefined) throw new UsageError("name a package, or give --from FILE");

  const frozen = options.from === undefined ? [] : readFrozen(options.from);
  const change = await begin(home, options);

  for (const request of [...frozen, ...words.map((word) => requestFor(change.state, word))]) {
    const { name, ref, commit, isChosen } = request;
    const present = change.state.packages.get(name);
    const planned = change.jobs.get(name)?.version;
    const version = present?.versions[0];

    if (planned && planned.ref !== ref) throw new Error(`${name} is asked for twice, at different versions`);
    if (present?.link) throw new Error(`${name} is linked to ${present.link.source}; unlink it first`);
    if (planned) continue;

    const isThere = version && (commit ? version.commit === commit : !isChosen || version.ref === ref);

    if (!isThere) await planFetch(change, withHead(request));
    else if (options.links !== null) planRetag(change, present);
    else log.info(`${name} is already installed, at ${version.label}`);
  }

  await finish(change, "installed");
}

export async function update(home: Home, words: string[]): Promise<void> {
  const change = await Change.begin(home);
  const isRepin = (word: string) => word.includes("@") && !lookUp(change.state, word);
  const repins = words.filter(isRepin).map((word) => requestFor(change.state, word));

  const named = chosen(
    change.state,
    words.filter((word) => !isRepin(word)),
  );
  const others = named.filter((each) => !repins.some(({ name }) => name === each.name));
  const followed = others.filter(follows);
  const commits = await mapSideBySide(followed, (each) => remoteCommit(addressOf(each)));

  for (const request of repins) {
    const each = installed(change.state, request.name);

    if (each.link) sayWhyItStays(each);
    else await planFetch(change, withHead(request));
  }

  for (const [index, each] of followed.entries()) {
    const { commit, label, isChosen } = activeVersion(each);

    if (commits[index] === commit) log.info(`${each.name} is up to date, at ${label}`);
    else await planFetch(change, { ...addressOf(each), isChosen });
  }

  const held = others.filter((each) => !follows(each));
  await finish(change, "updated", held);
}

export async function rebuild(home: Home, words: string[]): Promise<void> {
  const change = await Change.begin(home);
  const names = chosen(change.state, words).map(({ name }) => name);

  for (const name of [...names, ...dependentsOf(names, change.versions)])
    await planRebuild(change, installed(change.state, name));
  await finish(change, "built");
}

export async function retag(home: Home): Promise<void> {
  const change = await Change.begin(home);

  for (const each of change.state.packages.values()) planRetag(change, each);
  await change.finish();
}

export async function link(home: Home, word: string, folder: string, options: LinkChoice): Promise<void> {
  if (!statusAt(folder)?.isDirectory()) throw new Error(`${folder}: no such folder`);

  const change = await begin(home, options);
  const name = lookUp(change.state, word)?.name ?? nameToLink(word);

  planLink(change, name, realpathSync(folder));
  await finish(change, "linked");
}

async function begin(home: Home, { links }: LinkChoice): Promise<Change> {
  const change = await Change.begin(home);

  change.withoutLinks = links === null ? undefined : !links;
  return change;
}

/** `held` are the packages that stay as they are, unless one that depends on them moves them. */
async function finish(change: Change, verb: string, held: readonly Package[] = []): Promise<void> {
  await planDependencies(change);
  for (const each of held) if (!change.jobs.has(each.name)) sayWhyItStays(each);

  const planned = [...change.jobs.keys()].map((name) => ({ name, isNew: !change.state.packages.has(name) }));
  await change.finish();

  for (const { name, isNew } of planned) {
    const each = installed(change.state, name);
    const { label, commands } = activeVersion(each);
    const what = each.link ? `${verb} ${name}` : `${isNew ? "installed" : verb} ${name} at ${label}`;

    log.info(commands.length > 0 ? `${what}: ${commands.join(", ")}` : what);
  }
}

/** An installed package may be called by its short name, also before an `@`. */
function requestFor(state: State, word: string): Request {
  const [, short = word, ref] = /^([^@:]+)@(.+)$/.exec(word) ?? [];
  const known = existsSync(short) || /^\W/.test(short) ? undefined : lookUp(state, short);
  const url = word.includes(":") ? undefined : known?.versions[0]?.url;

  const address =
    known && url && (ref === undefined || isRefName(ref))
      ? { name: known.name, url, ref }
      : parseAddress(word, process.cwd());
  return { ...address, isChosen: address.ref !== undefined };
}

/** `@HEAD` undoes a pin. */
function withHead(request: Request): Request {
  return request.ref === "HEAD" ? { ...request, ref: undefined, isChosen: false } : request;
}

/** Whether `update` moves it. */
function follows(each: Package): boolean {
  return !each.link && !activeVersion(each).isPinned;
}

function sayWhyItStays(each: Package): void {
  const { ref, source } = activeVersion(each);

  log.info(each.link ? `${each.name} stays linked to ${source}` : `${each.name} stays at ${ref}, where it is pinned`);
}

function addressOf(each: Package): Address {
  const { url = "", ref } = activeVersion(each);

  return { name: each.name, url, ref };
}

/** A package that exists only as a working folder needs no address. */
function nameToLink(word: string): string {
  if (/^\w[\w.-]*$/.test(word) && word !== "all") return word;

  const address = parseAddress(word, process.cwd());
  if (address.ref !== undefined)
    throw new Error(`a working folder has no version, so ${quoted(word)} cannot be linked`);

  return address.name;
}
