// Ships a folder to a team's servers. Each keeps its releases side by side, and a link names the current one.
//
//   # deploy.toml, in the project's folder or one above it. ~/.config/deploy/config.toml may hold your own settings.
//   [targets]
//   staging = ["/srv/staging"]
//   production = ["web1:/srv/app", "web2:/srv/app"]
//
//   [project]
//   folder = "dist"
//   build = "npm run build"
import {
  type Around,
  configFile,
  defineEntryPoint,
  defineGlobalOptions,
  defineGroup,
  defineMulticallMain,
  ExitError,
  formatOptions,
  logOptions,
  onCleanup,
  option,
  optionalArgument,
  promptOptions,
  sh,
  UsageError,
  valueSource,
} from "jird";
import { run } from "jird/process";
import { confirm, log, progress, select, spinner } from "jird/ui";

/** The table `targets`: for each name, its places as `HOST:FOLDER` or `FOLDER`. */
function readTargets(table: unknown): Map<string, string[]> {
  const entries = Object.entries(table ?? {}).map(([name, places]: [string, unknown]): [string, string[]] => {
    if (!Array.isArray(places) || places.length === 0) throw new Error(`${name} must be a list of places`);

    return [name, places.map(String)];
  });

  return new Map(entries);
}

/** The table `project`. These are no options, so that a caller from outside cannot choose them. */
function readProject(table: unknown): { folder: string; build: string | undefined } {
  const { folder = "dist", build }: { folder?: unknown; build?: unknown } = table ?? {};

  return { folder: String(folder), build: build?.toString() };
}

function releaseName(text: string): string {
  if (!/^\w[\w.-]*$/.test(text)) throw new Error("a release's name has letters, digits, dots and dashes");

  return text;
}

const timestamp = () => new Date().toISOString().replace(/\D/g, "").slice(0, 14);

/** Runs shell code in a place's folder, over ssh if it has a host. */
function at(place: string, code: string) {
  const [, host, folder = place] = /^([^/:]+):(.+)$/.exec(place) ?? [];
  const script = `${sh`set -e; mkdir -p -- ${folder}/releases; cd -- ${folder}`}; ${code}`;

  return host ? run`ssh -- ${host} ${script}` : run`sh -c ${script}`;
}

async function releasesAt(place: string) {
  const current = (await at(place, "readlink current || true").text()).trim();
  const names = (await at(place, "ls -tr releases").text()).split("\n").filter(Boolean);

  return names.map((name) => ({ place, name, current: current === `releases/${name}` }));
}

async function activate(places: string[], name: string) {
  for (const place of places) await at(place, sh`ln -sfn releases/${name} current`);

  return places.map((place) => ({ place, name, current: true }));
}

const globals = defineGlobalOptions([
  configFile({
    search: ["./deploy.toml", "deploy/config.toml"],
    upward: true,
    merge: true,
    tables: { targets: readTargets, project: readProject },
  }),
  formatOptions(),
  logOptions(),
  promptOptions(),
]);

defineEntryPoint("places", { help: "List each target's places", getopt: [], readOnly: true }, () =>
  [...globals.get().targets].flatMap(([target, places]) => places.map((place) => ({ target, place }))),
);

const release = defineGroup("release", {
  help: "Work with the releases of a target",
  getopt: [option("target", "-t", "--target", { help: "where to deploy", required: true, prompt: "Which target?" })],

  context({ target }) {
    const { targets } = globals.get();
    const places = targets.get(target);
    if (!places)
      throw new UsageError(`there is no target ${target}; deploy.toml has: ${[...targets.keys()].join(", ")}`);

    log.debug(`the target is ${target} (${valueSource("target").kind})`);
    return { places };
  },
});

async function allReleases() {
  return (await Promise.all(release.context.get().places.map(releasesAt))).flat();
}

/** Keeps a colleague's deploy out until this run has ended, however it ends. */
const locked: Around = async (_, next) => {
  for (const place of release.context.get().places) {
    const status = await at(place, "mkdir lock 2>/dev/null || exit 75").status();
    if (status !== 0)
      throw new ExitError(`${place} ${status === 75 ? "is locked by another deploy" : "is out of reach"}`, status);

    onCleanup(() => at(place, "rm -rf lock"));
  }

  return next();
};

release.defineEntryPoint("list", { help: "List the releases", getopt: [], readOnly: true }, allReleases);

release.defineEntryPoint(
  "push",
  {
    help: "Build, upload and switch to a new release",
    getopt: [optionalArgument("name", { value: releaseName, defaultFrom: timestamp, defaultHelp: "the time" })],
    destructive: true,
    around: locked,
  },
  async (name, { target }) => {
    const { folder, build } = globals.get().project;
    const { places } = release.context.get();
    const taken = (await allReleases()).find((each) => each.name === name);

    if (taken) throw new UsageError(`${taken.place} already has a release ${name}`);
    if (!(await confirm(`Deploy ${name} to ${target}?`))) return false;

    if (build) {
      await spinner("building", async () => {
        for await (const line of run`sh -c ${build}`.lines()) log.debug(line);
      });
    }

    // An upload waits in the lock's folder, so the clean-up takes a half-done one away.
    for (const place of progress(places, { label: "uploading" })) {
      await run`tar -cf - -C ${folder} .`.pipe(at(place, "mkdir lock/new; tar -xmf - -C lock/new"));
    }

    for (const place of places) await at(place, sh`mv lock/new releases/${name}`);

    const activated = await activate(places, name);
    log.info(`${target} runs ${name}`);
    return activated;
  },
);

release.defineEntryPoint(
  "rollback",
  { help: "Switch to an earlier release", getopt: [option("to", { value: releaseName })], around: locked },
  async ({ target, to }) => {
    const { places } = release.context.get();
    const all = (await allReleases()).filter(({ current }) => !current);
    const isEverywhere = (name: string) => all.filter((each) => each.name === name).length === places.length;

    const names = [...new Set(all.map(({ name }) => name))].filter(isEverywhere).reverse();
    if (names.length === 0 || (to && !names.includes(to)))
      throw new ExitError(`${target} has no such earlier release`, 1);

    return activate(
      places,
      to ?? (await select("Back to which release?", names, { default: names[0], option: "--to" })),
    );
  },
);

defineMulticallMain({ name: "deploy", version: "1.0.0", envPrefix: "DEPLOY", expose: true });
