// What a server does for each request, but for an actor's messages.
import { EnsembleError } from "../errors.js";
import { isAllowed, setGrant } from "../trust/grants.js";
import { prove, provenFingerprint, serverKey } from "../trust/keys.js";
import { challengeOf } from "../trust/tls.js";
import type { Actors } from "./actors.js";
import type { Caller, Handlers } from "./caller.js";
import type { Workbench } from "./workbench.js";

export type CommandHandlers = Pick<Handlers, "call" | "signal">;

interface Parts {
  readonly actors: Actors;
  readonly workbench: Workbench;
  readonly callers: ReadonlySet<Caller>;
  readonly commands: CommandHandlers | undefined;
  stop(): void;
}

export function makeHandlers(id: string, { actors, workbench, callers, commands, stop }: Parts): Handlers {
  function noCommands(): never {
    throw new Error(`${id} has no commands: it was not started by "jird ensemble run" from a jird tool`);
  }

  return {
    ping: ({ actor }) => void (actor === undefined || actors.check(actor)),
    actors: () => actors.rows(),
    connections: () => Array.from(callers, ({ row }) => row),

    call: commands?.call ?? noCommands,
    signal: commands?.signal ?? noCommands,

    may: ({ capability }, { fingerprints }) => isAllowed(id, fingerprints, capability),
    identify: (_, { session }) => prove(serverKey(id), challengeOf(session.socket, "server")),
    grant: (request) => setGrant(id, request.id, request.grant),

    prove(proof, { session, fingerprints }) {
      const fingerprint = provenFingerprint(proof, challengeOf(session.socket, "caller"));
      if (!fingerprint) throw new EnsembleError("denied", `${id} refuses a signature that is not for this session`);

      fingerprints.add(fingerprint);
    },

    eval: ({ code }) => workbench.evaluate(code),
    load: (request) => workbench.load(request),
    shutdown: ({ actor }) => (actor === undefined ? stop() : actors.stop(actor)),
  };
}
