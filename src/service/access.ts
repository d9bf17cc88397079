// Who may use a server: whoever has its token, or without one, any program on its machine but a web page or a proxy.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { InputError } from "../model/errors.js";
import { isLoopback, withoutBrackets } from "./address.js";
import { Refusal } from "./refusal.js";

/** A proxy calls from this machine on behalf of anyone. One that adds none of these cannot be told from a local program. */
const PROXY_HEADER = /^(forwarded|x-forwarded-.*|x-real-ip|via)$/;

export type Guard = (headers: IncomingHttpHeaders) => Refusal | undefined;

/** From the value of `DOCKROUTE_TOKEN`. A secret that was read from a file often ends with a line break. */
export function tokenFrom(value: string | undefined): string | undefined {
  const token = value?.trim();
  if (!token) return undefined;
  if (/^[ -~]+$/.test(token)) return token;
  throw new InputError("DOCKROUTE_TOKEN has a character that a header cannot carry; expected printable ASCII");
}

export function guardOf(token: string | undefined): Guard {
  return token === undefined ? localGuard : tokenGuard(token);
}

/** Digests have one length, so the time taken does not tell the token's either. */
function tokenGuard(token: string): Guard {
  const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();
  const wanted = digestOf(token);
  return ({ authorization = "" }) => {
    const [, given = ""] = /^Bearer +(.*)$/i.exec(authorization) ?? [];
    if (timingSafeEqual(digestOf(given), wanted)) return undefined;
    const message = "expected the header Authorization: Bearer, with the server's token";
    return new Refusal(401, message, { "www-authenticate": 'Bearer realm="dockroute"' });
  };
}

function localGuard(headers: IncomingHttpHeaders): Refusal | undefined {
  const rule = brokenRule(headers);
  return rule === undefined ? undefined : new Refusal(403, `the server has no DOCKROUTE_TOKEN, so ${rule}`);
}

/** A page of another site sends `Origin` with a POST. One whose name was pointed at this machine sends that name. */
function brokenRule({ host = "localhost", origin, ...others }: IncomingHttpHeaders): string | undefined {
  const proxyHeader = Object.keys(others).find((header) => PROXY_HEADER.test(header));
  if (proxyHeader) return `a proxy may not call it, and the request has the header ${proxyHeader}`;
  if (origin !== undefined) return "a web page may not call it";
  const name = withoutBrackets(host.replace(/:\d*$/, "")).toLowerCase();
  return name === "localhost" || isLoopback(name) ? undefined : "Host must be localhost or a loopback address";
}
