import type { Ensemble } from "jird/ensemble";
import { afterAll, beforeAll, expect, test } from "vitest";
import { until } from "../support/processes.js";
import { background, eachTransport, failure, makeEnsemble, type Site, untilListed } from "./fixtures.js";

eachTransport((transport) => {
  let site: Site;
  let ensemble: Ensemble;
  let counter: ReturnType<Ensemble["actor"]>;

  beforeAll(async () => {
    site = await makeEnsemble(transport, {
      files: {
        "own.js": `
          import { callWithEnsembleServer, registerActor } from "jird/ensemble";
          class Greeter { #word = "hi"; greet(name) { return this.#word + " " + name; } }
          await callWithEnsembleServer("own", () => registerActor("greeter", new Greeter()));
          console.log("after");`,
        "fix.ts": `
          import { registerActor } from "jird/ensemble";
          export const big: string = "${"x".repeat(3 << 20)}";
          registerActor("fixed", { size: () => big.length });`,
      },
    });

    await Promise.all([
      site.serve("w1", ["worker.js"], { options: ["--roles", "work,first", "--max-messages", "50"] }),
      site.serve("w.2", ["worker.js"], { options: ["--roles", "work"] }),
    ]);

    ensemble = await site.connect();
    counter = ensemble.actor("w1", "counter");
  });

  afterAll(() => ensemble.close());

  test("an actor keeps its state, and takes one message at a time, in order", async () => {
    const numbers = Array.from({ length: 40 }, (_, index) => index + 1);

    expect([await counter.add(2), await counter.add(3)]).toEqual([2, 5]);
    expect(await Promise.all(numbers.map((n) => counter.slowly(n)))).toEqual(numbers);
  });

  test("arguments arrive as they were at the call", async () => {
    const list = ["é😀"];
    const echoed = counter.echo(undefined, null, list, { a: 1 });

    list.push("late");
    expect(await echoed).toEqual(["absent", null, ["é😀"], { a: 1 }]);
  });

  test("what JSON would change is refused, in both directions", async () => {
    expect(await failure(counter.echo(1, { at: new Date() }))).toMatchObject({
      code: "bad-message",
      message: "argument 2 of counter.echo has an instance of Date, which JSON cannot carry",
    });
    expect(await failure(counter.map())).toMatchObject({
      code: "failed",
      message: expect.stringMatching(/ran, but its result has.*Map/),
    });
  });

  test("a message of megabytes passes, and one past the limit is refused", async () => {
    const text = "0123456789".repeat(500_000);

    expect((await counter.echo(text))[0] === text).toBe(true);
    expect((await failure(counter.echo("x".repeat(64 << 20)))).message).toMatch(/^a message has at most 64 MiB/);
    expect(await counter.id()).toBe("w1");
  });

  test("an actor's error reaches its caller", async () => {
    expect(await failure(counter.fail())).toEqual({ code: "failed", name: "RangeError", message: "out of range" });
  });

  test.each([
    ["nobody", "counter", "add", "no-server", "no running server has the id nobody"],
    [{ role: "idle" }, "counter", "add", "no-server", "no running server has the role idle"],
    ["w1", "clock", "add", "no-actor", 'w1 has no actor "clock"; it has counter, gated, keeper'],
    ["w1", "gated", "constructor", "no-method", 'gated on w1 has no method "constructor"; it has wait, pass'],
  ])("%j, %s, %s is %s", async (target, actor, method, code, message) => {
    expect(await failure(ensemble.actor(target, actor)[method]())).toMatchObject({ code, message });
  });

  test("a full mailbox refuses, and loses nothing that it took", async () => {
    const gated = ensemble.actor("w1", "gated");
    const taken = [gated.wait(), ...Array.from({ length: 50 }, (_, index) => gated.pass(index))];

    expect((await failure(gated.pass(50))).code).toBe("mailbox-full");
    await ensemble.actor("w1", "keeper").open();
    expect(await Promise.all(taken)).toEqual(["opened", ...Array(50).keys()]);
  });

  test("proxies for a role spread over its servers, and each stays with one", async () => {
    const reached = new Set();

    await until(async () => {
      const any = ensemble.actor({ role: "work" }, "counter");
      const id = await any.id();

      expect(await any.id()).toBe(id);
      return reached.add(id).size === 2;
    });

    expect(await ensemble.actor({ role: "first" }, "counter").id()).toBe("w1");
  });

  test("the lists give a row each, id first", async () => {
    await untilListed(ensemble, ["w.2", "w1"]);

    const [role, actors, connections, ping, evaluated] = await Promise.all([
      site.run(["lookup", "--role", "first"]),
      site.run(["list-actors", "w1", "--json"]),
      site.run(["list-connections", "w1", "--columns", "pid"]),
      site.run(["ping", "w1", "keeper"]),
      site.run(["eval", "--json", "w1", "[greeting]"]),
    ]);

    expect(role.stdout).toMatch(/^w1\t\["work","first"\]\t\S+\t\d+\n$/);
    expect(JSON.parse(actors.stdout)[1]).toMatchObject({ name: "gated", methods: ["wait", "pass"], waiting: 0 });
    expect(connections.stdout.split("\n")).toContain(String(process.pid));
    expect(ping).toEqual({ status: 0, stdout: "OK\n", stderr: "" });
    expect(JSON.parse(evaluated.stdout)).toEqual({ text: "[ 'hello' ]", value: ["hello"] });
  });

  test("Tab completes live ids, roles and actors", async () => {
    const tab = async (...words) => {
      const args = ["--jird-complete=1", "--", "fish", "jird", "ensemble", ...words];
      const { stdout } = await background("jird", args, { env: site.env }).ended;

      return Array.from(stdout.matchAll(/^jird:word\t([^\t\n]+)/gm), ([, word]) => word).join();
    };

    // A completer has two seconds, which a busy machine may miss.
    await until(async () => (await tab("call", "w")) === "w.2,w1");
    await until(async () => (await tab("lookup", "--role", "f")) === "first");
    await until(async () => (await tab("ping", "w1", "k")) === "keeper");
  });

  test("a module that is no tool is not run again to find that out", async () => {
    expect((await site.run(["call", "w1", "x"])).stderr).toContain("w1 has no commands: worker.js is no jird tool");
  });

  test("a taken id is refused, and its holder goes on", async () => {
    const { status, stderr } = await site.run(["run", "w1", "worker.js"], { env: { JIRD_ENSEMBLE_GATHER: "3s" } });

    expect([status, stderr]).toEqual([2, expect.stringMatching(/the id w1 is taken, by process \d+ on /)]);
    await ensemble.ping("w1");
  });

  test("eval sees the module's exports and the actors, and keeps what it declares", async () => {
    await ensemble.eval("w.2", 'const before = greeting; setGreeting("bye")');

    expect(await ensemble.eval("w.2", "{ before, now: greeting, id: actors.counter.id() }")).toEqual({
      before: "hello",
      now: "bye",
      id: "w.2",
    });
    expect(await ensemble.eval("w.2", "await Promise.resolve(6) * 7")).toBe(42);
    expect(await failure(ensemble.eval("w.2", "1 +"))).toMatchObject({ code: "failed", name: "SyntaxError" });
  });

  test("the repl loads a large module, takes entries of several lines, and outlives an error", async () => {
    const input = ".load fix.ts\nnothing\n[\n  big.length,\n]\nfunction f() {\n  return `a\nb`;\n}\nf()\n";
    const { status, stdout, stderr } = await site.run(["repl", "w.2"], { input });

    expect(stdout).toMatch(/^[\da-f]{64}\n\[ 3145728 \]\nundefined\n'a\\nb'\n$/);
    expect([status, stderr]).toEqual([1, expect.stringContaining("nothing is not defined")]);
    expect(await ensemble.actor("w.2", "fixed").size()).toBe(3 << 20);
  });

  test("a program of its own is a server until it is shut down", async () => {
    const own = background("node", ["own.js"], { cwd: site.cwd, env: site.env });
    await own.hear("ready");

    expect(await ensemble.actor("own", "greeter").greet("Ada")).toBe("hi Ada");
    await ensemble.shutdown("own", "greeter");
    expect((await failure(ensemble.ping("own", "greeter"))).code).toBe("no-actor");

    await ensemble.shutdown("own");
    expect(await own.ended).toMatchObject({ status: 0, stdout: "after\n" });
  });

  test("shutdown ends the whole ensemble, but only with --force", async () => {
    expect((await site.run(["shutdown"])).stderr).toContain("answer it with --yes");

    const { status, stdout } = await site.run(["shutdown", "--force"], { env: { JIRD_ENSEMBLE_GATHER: "1s" } });
    const registry = site.registry ? "shutting down registry\n" : "";

    expect([status, stdout]).toEqual([0, `shutting down w.2\nshutting down w1\n${registry}`]);
    if (site.registry) expect((await site.registry.ended).status).toBe(0);
    else expect(await ensemble.servers()).toEqual([]);
  });
});
