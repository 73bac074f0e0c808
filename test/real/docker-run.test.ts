import { argument, byteSize, choice, duration, flag, keyValue, number, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, offersFor, outputOf } = realTool("docker");

// docker's own -v, -l and -c mean something else after `run`.
multicall.defineGlobalOptions([
  option("host", "-H", "--host", { env: "DOCKER_HOST", inherited: false }),
  option("logLevel", "-l", "--log-level", { inherited: false }),
]);

const getopt = [
  flag("detach", "-d", "--detach"),
  flag("interactive", "-i", "--interactive"),
  flag("tty", "-t", "--tty"),
  flag("rm", { conflicts: ["restart"] }),
  option("name"),
  option("hostname", "-h", "--hostname"),
  option("env", "-e", "--env", { multiple: true }),
  option("envFile", { multiple: true, complete: "file" }),
  option("label", "-l", "--label", { multiple: true, value: keyValue() }),
  option("publish", "-p", "--publish", { multiple: true }),
  option("volume", "-v", "--volume", { multiple: true }),
  option("network", "--network", "--net"),
  option("restart", { value: choice(["no", "always", "on-failure", "unless-stopped"]) }),
  option("memory", "-m", "--memory", { value: byteSize(), group: "Limits" }),
  option("cpus", { value: number({ min: 0 }), group: "Limits" }),
  option("healthInterval", { value: duration() }),
  argument("image", { complete: () => ["node:20", "node:22", "alpine"] }),
  restArguments("command", { passthrough: true }),
];

multicall.defineEntryPoint("run", { getopt }, echo);
multicall.defineEntryPoint("container run", { getopt }, echo);

test.each([
  [
    "docker run -it --rm alpine sh -c 'ls -l' --help",
    ["alpine", ["sh", "-c", "ls -l", "--help"], { tty: true, rm: true }],
  ],
  ["docker run alpine -v -- x", ["alpine", ["-v", "--", "x"], { volume: [] }]],
  [
    "docker run -dp 80:80 -p443:443 -v /a:/b:ro -e A=1 -e B --net=host nginx",
    ["nginx", [], { detach: true, publish: ["80:80", "443:443"], env: ["A=1", "B"], network: "host" }],
  ],
  [
    "docker -l debug container run -l a=b=c -h web -m 512m --cpus .5 --health-interval 1m30s node:20",
    ["node:20", [], { label: [["a", "b=c"]], hostname: "web", memory: 2 ** 29, cpus: 0.5, healthInterval: 90_000 }],
  ],
])("%s", async (line, args) => {
  expect(await argumentsOf(line)).toMatchObject(args);
});

test.each([
  ["docker run -it", "docker run: missing argument <image>"],
  ["docker run --rm --restart always x", "docker run: --rm cannot be used with --restart"],
  ["docker run --volumes /a x", "docker run: unknown option --volumes; did you mean --volume?"],
])("%s is refused", async (line, message) => {
  expect(await errorOf(line)).toBe(message);
});

test("help leaves out the options that stand only before the command", async () => {
  const help = await outputOf("docker run --help");

  expect(help).toContain("Usage: docker run [options] <image> [command]...");
  expect(help).not.toContain("--log-level");
});

test("Tab completes images and policies, and no option after the image", async () => {
  expect(await offersFor("docker run -it node:")).toEqual(["node:20", "node:22"]);
  expect(await offersFor("docker run --restart=un")).toEqual(["--restart=unless-stopped"]);
  expect(await offersFor("docker run alpine --r")).toEqual([]);
});
