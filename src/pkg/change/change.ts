// One change to what is installed: fetch, check, ask, build aside, and switch. Until the switch, nothing shows.
import { onCleanup } from "../../index.js";
import { giveTurn } from "../../multicall/life/turns.js";
import { log, progress } from "../../ui/index.js";
import { build } from "../build/build.js";
import { askConsent } from "../build/consent.js";
import type { Job } from "../build/job.js";
import { collectGarbage, linkHome, switchTo } from "../state/generation.js";
import { type Home, stateText } from "../state/home.js";
import { lock } from "../state/lock.js";
import { activeVersion, type Package, type State, type Version } from "../state/state.js";
import { checkCommands, checkDependencies, inOrder, type Known } from "./dependencies.js";
import { warnOfShadows } from "./shadows.js";

/** The installed version, and those that `rollback` can reach. */
const versionsKept = 3;

export class Change {
  readonly home: Home;
  /** What will be installed, less what is still to be built. */
  readonly state: State;
  readonly jobs = new Map<string, Job>();
  /** The packages whose active version changes with no build. */
  readonly moved = new Set<string>();
  /** Overrules what each package that is built has had so far. */
  withoutLinks: boolean | undefined;

  readonly #before: State;

  private constructor(home: Home) {
    this.home = home;
    this.state = home.readState();
    this.#before = home.readState();
  }

  /** Waits for its turn. What it leaves unused in the store is removed when the run ends. */
  static async begin(home: Home): Promise<Change> {
    if (process.platform === "win32")
      throw new Error("jird pkg needs symbolic links and a POSIX shell; use it under WSL");

    await lock(home.path("locks"));
    const change = new Change(home);

    linkHome(home);
    onCleanup(() => collectGarbage(home, true));
    return change;
  }

  /** Each package's version, as it will be. */
  get versions(): Map<string, Known> {
    const versions = new Map<string, Known>();

    for (const [name, each] of this.state.packages)
      versions.set(name, { ...activeVersion(each), isLinked: !!each.link });
    for (const [name, { version, isLinked }] of this.jobs) versions.set(name, { ...version, isLinked });
    return versions;
  }

  async finish(): Promise<void> {
    const { versions, state } = this;
    const ordered = inOrder([...this.moved, ...this.jobs.keys()], versions);
    const jobs = ordered.flatMap((name) => this.jobs.get(name) ?? []);

    checkDependencies(new Set(ordered.filter((name) => this.jobs.get(name)?.purpose !== "retag")), versions);
    this.#checkCommands();

    const hasAgreed = await askConsent(jobs, state);
    for (const job of jobs.length > 0 ? progress(jobs, { label: "building" }) : []) await this.#build(job, hasAgreed);

    this.#checkCommands();
    if (stateText(state) === stateText(this.#before)) return;

    // A Ctrl-C during the last synchronous steps arrives here.
    await giveTurn();
    await giveTurn();

    switchTo(this.home, state);
    warnOfShadows(this.home, this.#before, state);
  }

  async #build(job: Job, hasAgreed: boolean): Promise<void> {
    const { packages } = this.state;
    const old = packages.get(job.name);
    const mayBeAsked = hasAgreed || old?.mayBeAsked === true;
    const withoutLinks = this.withoutLinks ?? old?.withoutLinks ?? false;

    log.debug(`building ${job.name} in ${job.folder}`);
    const version = await build(this.home, job, {
      dependencies: this.#dependenciesOf(job),
      mayAsk: mayBeAsked,
      withoutLinks,
    });

    const earlier = old?.versions ?? [];
    const versions = job.isLinked
      ? earlier
      : [version, ...earlier.slice(job.purpose === "new" ? 0 : 1)].slice(0, versionsKept);

    packages.set(job.name, {
      name: job.name,
      versions,
      link: job.isLinked ? version : undefined,
      mayBeAsked,
      withoutLinks,
    });
    this.jobs.delete(job.name);
  }

  #dependenciesOf({ version }: Job): Version[] {
    const found = new Set<Package | undefined>(version.depend.map(({ name }) => this.state.packages.get(name)));

    for (const each of found)
      for (const { name } of each ? activeVersion(each).depend : []) found.add(this.state.packages.get(name));
    return [...found].flatMap((each) => (each ? activeVersion(each) : []));
  }

  /** A tool's links are known only once it is built, so this is done before and after. */
  #checkCommands(): void {
    const built = [...this.state.packages.values()].filter(({ name }) => !this.jobs.has(name));

    checkCommands([
      ...built.map((each) => [each.name, activeVersion(each).commands] as const),
      ...[...this.jobs].map(([name, { manifest }]) => [name, manifest.commands.keys()] as const),
    ]);
  }
}
