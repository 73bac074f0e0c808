// From an id or a role to a session. Another server is tried only here, where nothing has been sent yet.
import { EnsembleError } from "../errors.js";
import { checkName } from "../names.js";
import { keys, type Listing, objectionTo, registryRole } from "../transport/listing.js";
import type { Membership } from "../transport/open.js";
import { type Link, openLink } from "./link.js";

/** A server by its id, or any one server that has a role. */
export type EnsembleTarget = string | { readonly role: string };

/** Gives a session, and the same one again for as long as it lasts. */
export type Route = () => Promise<Link>;

const mostAttempts = 3;

export class Directory {
  readonly membership: Membership;

  readonly #routes = new Map<string, Route>();
  readonly #links = new Map<string, Promise<Link>>();
  #isClosed = false;

  constructor(membership: Membership) {
    this.membership = membership;
  }

  /** The servers under a key, by id. If there are only some that cannot be talked to, the error says why. */
  async list(key: string, expected?: "one"): Promise<Listing[]> {
    this.#checkOpen();

    const { transport, cookie } = this.membership;
    const found = await transport.find(key, expected);
    const usable = found.filter((listing) => this.#isUsable(listing, key));

    const objection = usable.length === 0 && found[0] && objectionTo(found[0], cookie);
    if (objection) throw objection;

    return usable.sort((left, right) => left.id.localeCompare(right.id, "en", { numeric: true }));
  }

  async withId(id: string): Promise<Listing[]> {
    return someOf(
      await this.list(keys.id(checkName("a server's id", id)), "one"),
      `no running server has the id ${id}`,
    );
  }

  async withRole(role: string): Promise<Listing[]> {
    return someOf(await this.list(keys.role(checkName("a role", role))), `no running server has the role ${role}`);
  }

  routeTo(target: EnsembleTarget): Route {
    if (typeof target === "object") return keep(() => this.#openByRole(target.role));

    const route = this.#routes.get(target) ?? keep(() => this.#openById(target));
    this.#routes.set(target, route);
    return route;
  }

  linkTo(listing: Listing): Promise<Link> {
    this.#checkOpen();

    const known = this.#links.get(listing.instance);
    if (known) return known;

    const opening = openLink(listing, this.membership);
    this.#links.set(listing.instance, opening);
    whenOver(opening, () => this.#links.delete(listing.instance));
    return opening;
  }

  async close(): Promise<void> {
    const { transport, settings } = this.membership;
    if (this.#isClosed) return;

    this.#isClosed = true;
    await Promise.allSettled(
      Array.from(this.#links.values(), async (link) => (await link).session.close(settings.timeout)),
    );
    await transport.close();
  }

  async #openById(id: string): Promise<Link> {
    const listings = await this.withId(id);
    if (listings.length === 1) return this.linkTo(listings[0] as Listing);

    const places = listings.map(({ pid, host }) => `process ${pid} on ${host}`).join(" and ");
    throw new EnsembleError("ambiguous-id", `${listings.length} servers have the id ${id}: ${places}; end all but one`);
  }

  async #openByRole(role: string): Promise<Link> {
    this.#checkOpen();

    const key = keys.role(checkName("a role", role));
    const picked = await this.membership.transport.pick(key);
    const tried = new Set<string>();
    let failure: unknown;

    for (
      let next = picked && this.#isUsable(picked, key) ? picked : undefined;
      tried.size < mostAttempts;
      next = undefined
    ) {
      next ??= anyOf((await this.withRole(role)).filter(({ instance }) => !tried.has(instance)));
      if (!next) break;

      try {
        tried.add(next.instance);
        return await this.linkTo(next);
      } catch (error) {
        failure = error;
      }
    }

    throw failure;
  }

  /** Anyone on NATS can answer a question with the listing of another server. */
  #isUsable(listing: Listing, key: string): boolean {
    if (objectionTo(listing, this.membership.cookie)) return false;
    if (listing.roles.includes(registryRole)) return key === keys.role(registryRole);

    return [keys.all, keys.id(listing.id), ...listing.roles.map(keys.role)].includes(key);
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new EnsembleError("unreachable", "the connection to the ensemble has been closed");
  }
}

function keep(open: Route): Route {
  let current: Promise<Link> | undefined;

  return () => {
    if (!current) whenOver((current = open()), () => (current = undefined));
    return current;
  };
}

function whenOver(link: Promise<Link>, forget: () => void): void {
  link.then(({ session }) => session.ended.then(forget), forget);
}

function someOf(listings: Listing[], complaint: string): Listing[] {
  if (listings.length === 0) throw new EnsembleError("no-server", complaint);
  return listings;
}

function anyOf(listings: Listing[]): Listing | undefined {
  return listings[Math.floor(Math.random() * listings.length)];
}
