import { EnsembleError } from "../errors.js";
import type { RequestOf } from "../session/messages.js";
import { unfitForJson } from "../session/plain-data.js";
import type { Route } from "./directory.js";

/** An actor as its callers see it: the same methods, each of which gives a promise. */
export type ActorProxy<Actor> = {
  readonly [Name in keyof Actor as Actor[Name] extends (...args: never) => unknown
    ? Name
    : never]: Actor[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What `await`, JSON and string conversion look for on any object. */
const probes = ["then", "toJSON", "toString", "valueOf"];

export function actorProxy<Actor>(route: Route, actor: string): ActorProxy<Actor> {
  // The message is written before anything is awaited, so that what the caller changes afterwards is no part of it.
  async function send(method: string, args: unknown[]): Promise<unknown> {
    const message = writeMessage({ actor, method, args });

    return await (await route()).requestJson("send", message);
  }

  return new Proxy({} as ActorProxy<Actor>, {
    get: (target, name) =>
      typeof name === "symbol" || probes.includes(name)
        ? Reflect.get(target, name)
        : (...args: unknown[]) => send(name, args),
  });
}

function writeMessage(message: RequestOf<"send">): string {
  for (const [index, argument] of message.args.entries()) {
    const unfit = argument !== undefined && unfitForJson(argument);

    if (unfit) {
      const place = `argument ${index + 1} of ${message.actor}.${message.method}`;
      throw new EnsembleError("bad-message", `${place} has ${unfit}, which JSON cannot carry`);
    }

    if (argument === undefined) (message.gaps ??= []).push(index);
  }

  return JSON.stringify(message);
}
