import { InputError } from "../../../model/errors.js";

export interface RedisAddress {
  /** The URL without user and password: the only form that may be printed. */
  readonly shown: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly isTls: boolean;
  readonly username: string | undefined;
  readonly password: string | undefined;
}

const DEFAULT_PORT = 6379;

/** `fallbackPassword` is for a URL without one. No message quotes `text`, as any part of it may be a password. */
export function parseRedisAddress(text: string, fallbackPassword?: string): RedisAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped /, ? or # in a password would pass its start off as the host or the port.
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname) || /[?#]/.test(text)) {
    throw malformed();
  }
  try {
    const port = url.port === "" ? DEFAULT_PORT : Number(url.port);
    return {
      shown: `${url.protocol}//${url.hostname}:${port}${url.pathname.length > 1 ? url.pathname : ""}`,
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port,
      db: Number(url.pathname.slice(1)),
      isTls: url.protocol === "rediss:",
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || fallbackPassword || undefined,
    };
  } catch {
    throw malformed();
  }
}

/** A server may quote the command that it refuses. */
export function withoutPassword(message: string, { password }: RedisAddress): string {
  const text = message.replace(/, with args beginning with.*/s, "");
  return password ? text.replaceAll(password, "***") : text;
}

function malformed(): InputError {
  return new InputError(
    "--queue is not a Redis URL; expected redis://[user:password@]host[:port][/database], or rediss:// for TLS, " +
      "with any of / ? # % in the password percent-encoded",
  );
}
