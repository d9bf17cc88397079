import type { IncomingMessage } from "node:http";

/** It holds no text that a client has chosen, as even an address may carry a secret. */
export interface RequestRecord {
  /** When the exchange was over, in UTC. */
  readonly time: string;
  /** One of those that Node knows. */
  readonly method: string;
  /** One of the server's paths, or "other". */
  readonly route: string;
  readonly status: number;
  readonly seconds: number;
  /** As its `Content-Length` says. */
  readonly requestBytes?: number;
}

export function recordOf(
  { method = "", headers }: IncomingMessage,
  route: string,
  status: number,
  seconds: number,
): RequestRecord {
  const length = headers["content-length"];
  return {
    time: new Date().toISOString(),
    method,
    route,
    status,
    seconds: Number(seconds.toFixed(4)),
    ...(length !== undefined && { requestBytes: Number(length) }),
  };
}
