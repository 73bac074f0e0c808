/** What a client may ask of a server. Sizes are in bytes, and times in ms. */
export interface HttpLimits {
  /** The request line and the headers together: 16 KiB. More gets 431. */
  maxHeaderSize: number;
  /** A request's body: 4 GiB. More gets 413. */
  maxBodySize: number;
  /** A body that a handler reads whole, as by `text()` or `json()`: 64 MiB. More gets 413. */
  maxBufferedSize: number;
  /** Open connections: 10,000. More are closed at once. */
  maxConnections: number;
  /** The time to send the headers: 30 s. A slower client gets 408. */
  headersTimeout: number;
  /** The time to send a whole request: 1 h. A slower client gets 408. */
  requestTimeout: number;
  /** How long a client may keep the server waiting, to send or to read: 65 s. Then it is cut off. */
  idleTimeout: number;
  /** How long `stop` lets requests finish: 30 s. */
  stopTimeout: number;
}

export const defaultLimits: HttpLimits = {
  maxHeaderSize: 2 ** 14,
  maxBodySize: 2 ** 32,
  maxBufferedSize: 2 ** 26,
  maxConnections: 10_000,
  headersTimeout: 30_000,
  requestTimeout: 3_600_000,
  // Longer than the minute for which proxies keep a connection, so that they close it first.
  idleTimeout: 65_000,
  stopTimeout: 30_000,
};

/** A longer delay overflows a timer, and Node adds a second to some. */
const longestTime = 2 ** 31 - 10_000;

export function limitsOf(settings: Partial<HttpLimits>): HttpLimits {
  const limits = { ...defaultLimits };

  for (const name of Object.keys(limits) as (keyof HttpLimits)[]) {
    const value = settings[name] ?? limits[name];
    if (!(typeof value === "number" && value > 0)) throw new RangeError(`${name} must be above 0, got ${value}`);

    limits[name] = Math.min(Math.ceil(value), name.endsWith("Timeout") ? longestTime : Number.MAX_SAFE_INTEGER);
  }

  return limits;
}
