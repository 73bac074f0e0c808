import { createPrivateKey, randomBytes } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Ensemble } from "jird/ensemble";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Directory } from "../../src/ensemble/client/directory.js";
import { join as joinEnsemble } from "../../src/ensemble/transport/open.js";
import { prove } from "../../src/ensemble/trust/keys.js";
import { challengeOf } from "../../src/ensemble/trust/tls.js";
import { run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { failure, makeEnsemble, type Site, type Started, transports } from "./fixtures.js";

const passphrase = "open sesame";

describe.each(transports)("on %s", (transport) => {
  let site: Site;
  let ensemble: Ensemble;
  let server: Started;
  const file = (name) => join(site.home, "ensemble", name);
  const asAdministrator = (args) => site.run(args, { env: { JIRD_ENSEMBLE_PASSPHRASE: passphrase } });

  beforeAll(async () => {
    site = await makeEnsemble(transport, { files: { "empty.js": "" } });
    [server] = await Promise.all([site.serve("w1", ["worker.js"], { options: ["--log", "debug"] }), site.serve("w2")]);
    ensemble = await site.connect();
  });

  afterAll(() => ensemble.close());

  test("another cookie is named as the cause", async () => {
    const cookie = readFileSync(file("cookie"));

    writeFileSync(file("cookie"), `jird-cookie-1:${"0".repeat(64)}\n`);
    const { status, stderr } = await site.run(["ping", "w1"]);
    writeFileSync(file("cookie"), cookie);

    expect([status, stderr]).toEqual([2, expect.stringContaining("another cookie")]);
  });

  test("a caller that finds a server but has another key gets no session", async () => {
    const membership = await joinEnsemble({ registry: site.registry?.url ?? "", timeout: 30_000 });
    const directory = new Directory({ ...membership, cookie: { ...membership.cookie, sessionKey: randomBytes(32) } });

    expect((await failure(directory.routeTo("w1")())).code).toBe("unreachable");
    await directory.close();
    await server.hear("refused a peer");
  });

  test("the cookie allows eval until there is an admin.pub, and then only calls", async () => {
    expect(await ensemble.eval("w1", "1 + 1")).toBe(2);
    expect((await asAdministrator(["admin"])).stdout).toMatch(/^SHA256:[\w-]{43}\n$/);

    expect((await failure(ensemble.eval("w1", "1 + 1"))).code).toBe("denied");
    expect((await failure(ensemble.shutdown("w1"))).code).toBe("denied");
    expect((await failure(ensemble.shutdown("w1", "counter"))).code).toBe("denied");
    expect(await ensemble.actor("w1", "counter").add(1)).toBe(1);
  });

  test("load, grants and a signature from another session are denied too", async () => {
    const directory = new Directory(await joinEnsemble({ registry: site.registry?.url ?? "", timeout: 30_000 }));
    const [link, other] = await Promise.all([directory.routeTo("w1")(), directory.routeTo("w2")()]);
    const key = createPrivateKey({ key: readFileSync(file("admin.priv")), passphrase });

    const requests = [
      link.request("prove", prove(key, challengeOf(other.session.socket, "caller"))),
      link.request("load", { code: "process.exit(9)", force: true }),
      link.request("grant", { id: "me", grant: { id: "me", fingerprint: "x", capabilities: ["admin"] } }),
    ];

    expect((await Promise.all(requests.map(failure))).map(({ code }) => code)).toEqual(["denied", "denied", "denied"]);
    await directory.close();
  });

  test("the administrator needs the passphrase", async () => {
    const [right, wrong, none] = await Promise.all([
      asAdministrator(["eval", "w1", "greeting"]),
      site.run(["eval", "w1", "greeting"], { env: { JIRD_ENSEMBLE_PASSPHRASE: "other" } }),
      site.run(["eval", "w1", "greeting"]),
    ]);

    expect(right).toEqual({ status: 0, stdout: "hello\n", stderr: "" });
    expect(wrong.stderr).toContain("the passphrase does not unlock");
    expect(none.stderr).toContain("--passphrase-file");
  });

  test("authorize binds a server's key, not its name, until retract", async () => {
    const w2 = ensemble.actor("w2", "counter");
    const denied = { message: expect.stringContaining("w1 allows eval only to") };

    expect(await failure(w2.evalOn("w1", "7"))).toMatchObject(denied);
    expect((await asAdministrator(["authorize", "w1", "w2", "eval"])).stdout).toMatch(/the key of w2, SHA256:/);
    expect(await w2.evalOn("w1", "7")).toBe(7);

    const key = readFileSync(file("keys/w2.priv"));
    await failure(ensemble.actor("w1", "counter").evalOn("w2", "7"));
    copyFileSync(file("keys/w1.priv"), file("keys/w2.priv"));
    expect(await failure(w2.evalOn("w1", "7"))).toMatchObject(denied);

    writeFileSync(file("keys/w2.priv"), key);
    expect((await asAdministrator(["retract", "w1", "w2"])).status).toBe(0);
    expect(await failure(w2.evalOn("w1", "7"))).toMatchObject(denied);
  });

  test("secrets are their owner's alone, and are in no log and no process's arguments", () => {
    const secret = readFileSync(file("cookie"), "utf8").trim().split(":")[1];
    const paths = ["", ...readdirSync(file(""), { recursive: true })]
      .map(file)
      .filter((path) => !statSync(path).isSocket());
    const pids = [server, site.registry ?? server].map(({ child }) => child.pid).join();
    const shown = run("ps", ["-o", "args=", "-p", pids, "--ppid", pids]).stdout + server.output.stderr;

    expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
    expect(shown).toContain("eval by");
    expect([shown.includes(secret), shown.includes(passphrase), /[\da-f]{64}/.test(shown)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("grants of a newer version allow nothing, and are named", async () => {
    writeFileSync(file("grants/w1.json"), '{ "version": 2, "grants": [] }');

    expect((await failure(ensemble.eval("w1", "1"))).message).toContain("w1.json is damaged, or is from a newer jird");
  });

  test("a damaged admin.pub opens no door", async () => {
    writeFileSync(file("admin.pub"), "");

    expect((await failure(ensemble.eval("w1", "1"))).message).toContain("admin.pub cannot be read as a public key");
  });
});

describe("the cookie", () => {
  const digits = "ab".repeat(32);

  function listWith(content, mode = 0o600) {
    const home = scratch();

    mkdirSync(join(home, "ensemble"));
    if (content !== undefined) writeFileSync(join(home, "ensemble/cookie"), content, { mode });
    return { home, ...run("jird", ["ensemble", "list-servers"], { env: { JIRD_HOME: home } }) };
  }

  test.each([
    [undefined, 'run "jird ensemble cookie"'],
    [`jird-cookie-1:${digits.slice(2)}`, "is not a whole cookie"],
    [`jird-cookie-2:${digits}`, "of version 2, which needs a newer jird"],
  ])("%s is refused", (content, message) => {
    expect(listWith(content).stderr).toContain(message);
  });

  test("a copy from Windows works, and is made private", () => {
    const { home, status } = listWith(Buffer.from(`\ufeffjird-cookie-1:${digits}\r\n`, "utf16le"), 0o644);

    expect([status, statSync(join(home, "ensemble/cookie")).mode & 0o777]).toEqual([0, 0o600]);
  });

  test("is replaced only with --force", async () => {
    const site = await makeEnsemble("unix");
    const read = () => readFileSync(join(site.home, "ensemble/cookie"), "utf8");
    const first = read();

    expect([(await site.run(["cookie"])).status, read()]).toEqual([2, first]);
    expect([(await site.run(["cookie", "--force"])).status, read() === first]).toEqual([0, false]);
  });
});
