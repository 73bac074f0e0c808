import { Deque } from "../../../std/deque.js";
import { quoted } from "../../../std/printable.js";
import { EnsembleError } from "../errors.js";
import type { ActorRow } from "../session/messages.js";

const mostWaitingBytes = 256 << 20;

type Behaviour = Record<string, (...args: unknown[]) => unknown>;

/** A message for an actor. It is settled by one call of `resolve`, `reject` or `refuse`. */
export interface Letter {
  readonly method: string;
  readonly args: unknown[];
  readonly size: number;
  resolve(value: unknown): void;
  /** The method threw. */
  reject(error: unknown): void;
  /** The method was not called. */
  refuse(error: EnsembleError): void;
}

interface Mailbox {
  readonly letters: Deque<Letter>;
  bytes: number;
  handled: number;
  isBusy: boolean;
}

export class Actors {
  readonly #server: string;
  readonly #behaviours: Map<string, object>;
  readonly #capacity: number;
  readonly #mailboxes = new Map<string, Mailbox>();

  constructor(server: string, behaviours: Map<string, object>, capacity: number) {
    this.#server = server;
    this.#behaviours = behaviours;
    this.#capacity = capacity;
  }

  post(name: string, letter: Letter): void {
    if (!this.#behaviours.has(name)) return letter.refuse(this.#noActor(name));

    const mailbox = this.#mailboxOf(name);
    const { letters } = mailbox;

    if (letters.length >= this.#capacity || mailbox.bytes + letter.size > mostWaitingBytes) {
      const message = `the mailbox of ${name} on ${this.#server} is full: ${letters.length} messages wait`;
      return letter.refuse(new EnsembleError("mailbox-full", message));
    }

    letters.pushBack(letter);
    mailbox.bytes += letter.size;
    if (!mailbox.isBusy) this.#work(name, mailbox);
  }

  check(name: string): void {
    if (!this.#behaviours.has(name)) throw this.#noActor(name);
  }

  /** What waits is refused at once. An actor that was stuck in a message can then be registered afresh. */
  stop(name: string): void {
    this.check(name);
    this.#behaviours.delete(name);

    const { letters } = this.#mailboxOf(name);
    this.#mailboxes.delete(name);
    while (letters.length > 0) (letters.popFront() as Letter).refuse(this.#noActor(name));
  }

  rows(): ActorRow[] {
    return Array.from(this.#behaviours, ([name, behaviour]) => {
      const { letters, handled } = this.#mailboxOf(name);

      return { name, methods: methodsOf(behaviour), waiting: letters.length, handled };
    });
  }

  async #work(name: string, mailbox: Mailbox): Promise<void> {
    mailbox.isBusy = true;

    while (mailbox.letters.length > 0) {
      const letter = mailbox.letters.popFront() as Letter;
      const behaviour = this.#behaviours.get(name) as Behaviour;
      mailbox.bytes -= letter.size;

      try {
        if (!isMethod(behaviour, letter.method)) {
          letter.refuse(this.#noMethod(name, letter.method, behaviour));
          continue;
        }

        const result = behaviour[letter.method]?.(...letter.args) as PromiseLike<unknown> | undefined;
        letter.resolve(typeof result?.then === "function" ? await result : result);
      } catch (error) {
        letter.reject(error);
      }

      mailbox.handled++;
    }

    mailbox.isBusy = false;
  }

  #mailboxOf(name: string): Mailbox {
    const mailbox = this.#mailboxes.get(name) ?? { letters: new Deque<Letter>(), bytes: 0, handled: 0, isBusy: false };

    this.#mailboxes.set(name, mailbox);
    return mailbox;
  }

  #noMethod(name: string, method: string, behaviour: object): EnsembleError {
    const others = listed(methodsOf(behaviour));

    return new EnsembleError(
      "no-method",
      `${name} on ${this.#server} has no method ${quoted(method)}; it has ${others}`,
    );
  }

  #noActor(name: string): EnsembleError {
    const others = listed([...this.#behaviours.keys()]);

    return new EnsembleError("no-actor", `${this.#server} has no actor ${quoted(name)}; it has ${others}`);
  }
}

/** What every object inherits, such as `constructor`, is no method of an actor. */
function isMethod(behaviour: object, name: string): boolean {
  const member: unknown = Reflect.get(behaviour, name);

  return typeof member === "function" && name !== "constructor" && member !== Reflect.get(Object.prototype, name);
}

function methodsOf(behaviour: object): string[] {
  const names = new Set<string>();

  for (let each = behaviour; each; each = Object.getPrototypeOf(each)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(each))) {
      if (typeof value === "function" && isMethod(behaviour, name)) names.add(name);
    }
  }

  return [...names];
}

function listed(names: string[]): string {
  return names.slice(0, 20).join(", ") + (names.length > 20 ? ", …" : "") || "none";
}
