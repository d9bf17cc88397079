import type { Command } from "commander";
import { parseRedisAddress, type RedisAddress } from "../experiment/queue/redis-address.js";

const PASSWORD_VARIABLE = "DOCKROUTE_QUEUE_PASSWORD";

export const QUEUE_HELP = `such as redis://host:6379; a password may stand in it or in ${PASSWORD_VARIABLE}`;

export function queueAddress(url: string): RedisAddress {
  return parseRedisAddress(url, process.env[PASSWORD_VARIABLE]);
}

/** A message about a mistyped flag quotes the argument, which may be a URL with a password. */
export function hidePasswordsInErrors(command: Command): Command {
  return command.configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/.*@/g, "://***@")) });
}
