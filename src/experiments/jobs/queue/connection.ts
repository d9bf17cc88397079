import { isIP } from "node:net";
import { setTimeout } from "node:timers/promises";
import { Redis, type RedisOptions } from "ioredis";
import { ExternalError } from "../../../model/errors.js";
import { type RedisAddress, withoutPassword } from "./redis-address.js";

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
const PLAIN_REASONS = [
  ["NOAUTH", "it asks for a password"],
  ["Stream isn't writeable", "the connection is lost"],
] as const;
/** Of two hash slots, as a queue's keys are. */
const PROBE_KEYS = ["bull:dockroute-probe:wait", "bull:dockroute-probe:active"];
const CLUSTER_REFUSAL = /^(CROSSSLOT|CLUSTERDOWN|MOVED) /;

/** Each version has its own queue, and so has each user's `code`: no job reaches a worker that would give another result. */
export function queueNameOf(build: string, code?: string): string {
  return `dockroute-${build}${code === undefined ? "" : `-${code}`}`;
}

/** Fails quickly if the server cannot be used. Once connected, it reconnects for as long as it takes. */
export async function connect(
  address: RedisAddress,
  options: Pick<RedisOptions, "maxRetriesPerRequest" | "enableOfflineQueue" | "commandTimeout">,
  signal: AbortSignal,
): Promise<Redis> {
  const { host, port, db, username, password, isTls } = address;
  const redis = new Redis({
    ...{ host, port, db, username, password, tls: isTls ? { servername: serverNameOf(host) } : undefined },
    ...options,
    lazyConnect: true,
    disconnectTimeout: 0,
    retryStrategy: () => RECONNECT_MS,
  });
  try {
    // The event says why, where `connect` says only that the connection closed. The listener stays for later errors.
    const failure = new Promise<never>((_, reject) => redis.on("error", reject));
    const ready = redis.connect().then(() => refuseCluster(redis));
    await within(CONNECT_MS, Promise.race([failure, ready]), signal);
    return redis;
  } catch (error) {
    redis.disconnect();
    signal.throwIfAborted();
    throw redisError("cannot use", address, error);
  }
}

/** It tries what the queue's scripts do, as a cluster behind a hosted proxy may call itself a single server. */
async function refuseCluster(redis: Redis): Promise<void> {
  await redis.eval("return 0", PROBE_KEYS.length, ...PROBE_KEYS).catch(({ message }: Error) => {
    // The queue reports any other fault, if it meets it too.
    if (CLUSTER_REFUSAL.test(message)) throw new Error("it is in cluster mode; the queue needs a Redis that is not");
  });
}

/**
 * A hosted server is told apart from its neighbours by this name, which neither Node nor ioredis sends unasked.
 * TLS allows no IP address there, and no final dot.
 */
function serverNameOf(host: string): string | undefined {
  return isIP(host) === 0 ? host.replace(/\.$/, "") : undefined;
}

export function redisError(what: string, address: RedisAddress, error: unknown): ExternalError {
  const { message, code } = error as NodeJS.ErrnoException;
  const plain = PLAIN_REASONS.find(([start]) => message.startsWith(start))?.[1];
  const reason = plain ?? withoutPassword(message || `${code}`, address);
  return new ExternalError(`${what} Redis at ${address.shown}: ${reason}`);
}

/** Stops waiting for `work` after a time or when `signal` aborts, as a server that has hung never answers. */
export async function within<Result>(
  milliseconds: number,
  work: Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const done = new AbortController();
  const timer = setTimeout(milliseconds, null, {
    signal: signal ? AbortSignal.any([signal, done.signal]) : done.signal,
  });
  const timeout = timer.then(() => Promise.reject(new Error(`no answer in ${milliseconds / 1000} s`)));
  try {
    return await Promise.race([work, timeout]);
  } finally {
    done.abort();
  }
}
