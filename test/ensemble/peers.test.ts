// Peers that misbehave. Each is the test's own, and talks only to the sockets and the NATS that the test started.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createServer } from "node:tls";
import { connect as connectToNats, type NatsConnection } from "@nats-io/transport-node";
import type { Ensemble } from "jird/ensemble";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeListing } from "../../src/ensemble/transport/listing.js";
import { readCookie } from "../../src/ensemble/trust/cookie.js";
import { isInstalled, run, until } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { background, failure, hasNats, makeEnsemble, natsServer, type Site, untilListed } from "./fixtures.js";

const hasOpenssl = isInstalled("openssl");

function makeCertificate() {
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(scratch(), name));
  const kind = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost".split(" ");

  run("openssl", [...kind, "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1", "-keyout", key, "-out", cert]);
  return { key, cert };
}

async function startPlainNats(...options) {
  const nats = background(natsServer, ["--addr", "127.0.0.1", "--port", "-1", ...options]);

  await nats.hear("Server is ready");
  return /client connections on (\S+)/.exec(nats.output.stderr)[1];
}

describe("on a Unix socket, below a home too deep for a socket's path", () => {
  let site: Site;
  let ensemble: Ensemble;
  const file = (...names) => join(site.home, "ensemble", ...names);

  function plant(listing) {
    mkdirSync(file("servers", `id=${listing.id}`));
    writeFileSync(file("servers", `id=${listing.id}`, listing.instance), JSON.stringify(listing));
  }

  /** Sockets are bound and reached from within their folder, where the path is short. */
  function amongSockets(fn) {
    const before = process.cwd();

    process.chdir(file("sockets"));
    try {
      return fn();
    } finally {
      process.chdir(before);
    }
  }

  beforeAll(async () => {
    site = await makeEnsemble("unix", { home: join(scratch(), "deep".repeat(30)) });
    await site.serve("w1");
    ensemble = await site.connect();
  });

  afterAll(() => ensemble.close());

  test("garbage does not stop a server", async () => {
    const [name] = readdirSync(file("sockets"));

    for (const garbage of ["GET / HTTP/1.1\r\n\r\n", Buffer.alloc(100_000, 0x16), Buffer.of(0x16, 3, 3, 0, 50, 1)]) {
      const socket = amongSockets(() => connect(name)).on("error", () => {});
      await new Promise((resolve) => socket.end(garbage).resume().on("close", resolve));
    }

    expect(await ensemble.actor("w1", "counter").add(1)).toBe(1);
  });

  test("a peer of another version is named", async () => {
    const [instance] = readdirSync(file("sockets"));
    plant({ version: 2, id: "newer", instance });

    expect(await failure(ensemble.ping("newer"))).toMatchObject({
      code: "wrong-version",
      message: expect.stringContaining("newer speaks version 2 of the ensemble protocol, and this jird speaks 1"),
    });
  });

  test.skipIf(!hasOpenssl)("a peer that shows a certificate in place of the key is told nothing", async () => {
    const { key, cert } = makeCertificate();
    const listing = makeListing("impostor", [], readCookie());
    const sessions = [];

    const impostor = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (each) => sessions.push(each));
    await once(
      amongSockets(() => impostor.listen(listing.instance)),
      "listening",
    );
    plant(listing);

    expect((await failure(ensemble.ping("impostor"))).message).toContain("did not prove that it has the cookie");
    expect(sessions).toEqual([]);
    impostor.close();
  });
});

describe.skipIf(!hasNats)("on a team's own NATS", () => {
  let site: Site;
  let address = "";
  let ensemble: Ensemble;
  let outsider: NatsConnection;
  const heard = [];

  beforeAll(async () => {
    address = await startPlainNats();
    outsider = await connectToNats({ servers: address, noEcho: true });
    outsider.subscribe(">", {
      callback: (_, { subject, reply, data }) => void heard.push({ subject, reply, data: Buffer.from(data) }),
    });
    await outsider.flush();

    site = await makeEnsemble("unix", { env: { JIRD_ENSEMBLE_REGISTRY: `nats://${address}` } });
    await site.serve("w1");
    ensemble = await site.connect();
  });

  afterAll(() => Promise.all([ensemble.close(), outsider.close()]));

  test("a client with no cookie sees ids, but no argument or result", async () => {
    expect(await ensemble.actor("w1", "counter").echo("swordfish")).toEqual(["swordfish"]);
    await outsider.flush();

    const all = Buffer.concat(heard.map(({ data }) => data));
    expect(heard.filter(({ subject }) => subject.startsWith("jird.stream.")).length).toBeGreaterThan(5);
    expect(["w1", "swordfish", "counter"].map((text) => all.includes(text))).toEqual([true, false, false]);
  });

  test("what it sends again, during a session or after it, is not run again", async () => {
    const caller = await site.connect();
    const start = heard.length;
    const total = await caller.actor("w1", "counter").add(5);
    await outsider.flush();

    const packets = heard.slice(start).filter(({ subject }) => subject.startsWith("jird.stream."));
    const replay = () => {
      for (const { subject, reply, data } of packets) outsider.publish(subject, data, { reply });
      return outsider.flush();
    };

    await replay();
    expect(await caller.actor("w1", "counter").add(0)).toBe(total);

    await caller.close();
    await replay();
    expect(await ensemble.actor("w1", "counter").add(0)).toBe(total);
  });

  test.each([
    ["moves on in the stream", (_bytes) => {}],
    ["alters", (bytes) => (bytes[20] ^= 1)],
  ])("a call that it %s ends that session, and is not run", async (_, change) => {
    const caller = await site.connect({ timeout: 600_000 });
    const start = heard.length;
    const total = await caller.actor("w1", "counter").add(5);
    await outsider.flush();

    const [first, ...others] = heard
      .slice(start)
      .filter(({ data }) => data[0] === 0 && data.readUIntBE(1, 6) === 0 && data[13] === 0x16);
    const { subject, reply, data } = heard.findLast((each) => each.subject === first.subject);
    const forged = Buffer.from(data);

    forged.writeUIntBE(data.readUIntBE(1, 6) + data.length - 13, 1, 6);
    change(forged);
    outsider.publish(subject, forged, { reply });

    expect(others.length).toBeGreaterThan(0);
    await until(() => heard.some((each) => each.subject === reply && each.data[0] === 1));
    expect(await ensemble.actor("w1", "counter").add(0)).toBe(total);
    await caller.close();
  });

  test("garbage on every subject does not stop a server, and a forged listing is not believed", async () => {
    const subjects = new Set(heard.flatMap(({ subject }) => [subject, `${subject}x`]));
    const forged = JSON.stringify({ version: 1, id: "w1", instance: "fake", roles: [], host: "h", pid: 1, seal: "" });
    const liar = outsider.subscribe("jird.find.>", { callback: (_, message) => void message.respond(forged) });
    const opening = Buffer.concat([Buffer.alloc(13), randomBytes(99)]);

    for (const subject of subjects) {
      for (const garbage of ["", "null", "{", Buffer.alloc(200, 0xff), opening]) {
        for (const reply of [undefined, "x", "jird.stream.a.b"]) outsider.publish(subject, garbage, { reply });
      }
    }

    await outsider.flush();
    const caller = await site.connect({ gather: 1000 });

    await untilListed(caller, ["w1"]);
    expect(await caller.actor("w1", "counter").id()).toBe("w1");
    liar.unsubscribe();
    await caller.close();
  });

  test("a server with another cookie is named as such", async () => {
    const other = await makeEnsemble("unix", { env: { JIRD_ENSEMBLE_REGISTRY: address } });

    expect((await other.run(["ping", "w1"])).stderr).toContain("w1 runs with another cookie");
  });

  test("tls:// is TLS or an error", async () => {
    expect((await site.run(["ping", "--registry", `tls://${address}`, "w1"])).stderr).toContain(
      "does not support 'tls'",
    );
  });

  test.skipIf(!hasOpenssl)("TLS, a user and a password work, and no message shows the password", async () => {
    const { key, cert } = makeCertificate();
    const secured = await startPlainNats(
      "--tls",
      "--tlscert",
      cert,
      "--tlskey",
      key,
      "--user",
      "ops",
      "--pass",
      "s3cret/",
    );
    const list = (password, ca) =>
      site.run(["list-servers"], {
        env: { JIRD_ENSEMBLE_REGISTRY: `tls://ops:${password}@${secured}`, JIRD_ENSEMBLE_CA: ca },
      });

    const [right, wrong, untrusted] = await Promise.all([
      list("s3cret%2F", cert),
      list("s3cret", cert),
      list("s3cret%2F", ""),
    ]);

    expect(right).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(wrong.stderr).toContain(`the registry at tls://${secured} refuses this host`);
    expect(untrusted.stderr).toMatch(/cannot reach the registry at tls:\/\/127.*self.signed/);
  });
});
