// Writing an answer, so that a client gets it whole and cannot hold the server by not reading it.
import type { FastifyError, FastifyReply } from "fastify";
import { Refusal } from "./refusal.js";

export const JSON_TYPE = "application/json; charset=utf-8";

/** How long the rest of a refused body is read and dropped. */
const LINGER_SECONDS = 2;

export function hangUpAfter(seconds: number, { request }: FastifyReply, over: AbortSignal): void {
  if (over.aborted) return;
  const timer = setTimeout(() => request.raw.socket.destroy(), 1000 * seconds);
  over.addEventListener("abort", () => clearTimeout(timer));
}

/** Undefined for a fault of the server's own. Fastify's messages may quote the address, which may hold a secret. */
export function asRefusal(error: unknown, mostBodyBytes: number): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const { code, statusCode = 500 } = error as Partial<FastifyError>;
  if (statusCode === 413) return new Refusal(413, `the body has over ${mostBodyBytes} bytes`);
  if (statusCode === 415) return new Refusal(415, "Content-Type is malformed; expected application/json");
  return statusCode < 500 ? new Refusal(400, `the request is not valid HTTP (${code})`) : undefined;
}

/**
 * A connection that closes while a body still arrives is reset, and many clients then never see the answer. So it is
 * written at once, and ended only after the body.
 */
export function sendRefusal(reply: FastifyReply, refusal: Refusal, over: AbortSignal): void {
  const { raw: response } = reply.hijack();
  const { raw: request } = reply.request;
  if (over.aborted) return;
  const body = Buffer.from(
    JSON.stringify(reply.request.routeOptions.url === "/v1/vroom" ? refusal.vroomBody : refusal.body),
  );
  response.writeHead(refusal.statusCode, {
    ...refusal.headers,
    "content-type": JSON_TYPE,
    "content-length": body.length,
  });
  response.write(body);
  hangUpAfter(LINGER_SECONDS, reply, over);
  if (request.readableEnded) response.end();
  else
    request
      .unpipe()
      .once("end", () => response.end())
      .resume();
}
