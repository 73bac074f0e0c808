import { type OutgoingHttpHeader, type OutgoingHttpHeaders, ServerResponse, STATUS_CODES } from "node:http";

type Headers = OutgoingHttpHeaders | OutgoingHttpHeader[];

/** A response whose status line has the usual phrase, where a web `Response` leaves it empty. */
export class PhrasedResponse extends ServerResponse {
  override writeHead(status: number, phrase?: string | Headers, headers?: Headers): this {
    return super.writeHead(status, (phrase === "" ? STATUS_CODES[status] : phrase) as string, headers);
  }
}

/** A response that counts the bytes of its body. */
export class CountedResponse extends PhrasedResponse {
  bodySize = 0;

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    this.#count(chunk, rest[0]);
    return super.write(chunk, ...(rest as []));
  }

  override end(chunk?: unknown, ...rest: unknown[]): this {
    this.#count(chunk, rest[0]);
    return super.end(chunk, ...(rest as []));
  }

  #count(chunk: unknown, encoding: unknown): void {
    if (typeof chunk === "string") this.bodySize += encoding === "latin1" ? chunk.length : Buffer.byteLength(chunk);
    else if (chunk instanceof Uint8Array) this.bodySize += chunk.length;
  }
}
