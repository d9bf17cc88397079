import { Option } from "commander";
import { parseRedisAddress, type RedisAddress } from "../experiments/jobs/queue/redis-address.js";

const PASSWORD_VARIABLE = "DOCKROUTE_QUEUE_PASSWORD";

export const QUEUE_HELP = `such as redis://host:6379; a password may stand in it or in ${PASSWORD_VARIABLE}`;

export function queueOption(): Option {
  return new Option("--queue <url>", `hand the jobs to workers through Redis, ${QUEUE_HELP}`);
}

export function queueAddress(url: string): RedisAddress {
  return parseRedisAddress(url, process.env[PASSWORD_VARIABLE]);
}
