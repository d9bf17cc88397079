// The HTTP server. Its own thread only moves bytes, so that it answers at once however busy the workers are.
import type { AddressInfo } from "node:net";
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import { InputError } from "../model/errors.js";
import { guardOf } from "./access.js";
import { describeListenFault, urlOf } from "./address.js";
import { asRefusal, sendRefusal } from "./answers.js";
import { Exchanges } from "./exchanges.js";
import type { WorkerSetup } from "./job.js";
import { Metrics } from "./metrics.js";
import { describeService } from "./openapi.js";
import { Refusal } from "./refusal.js";
import { type RequestRecord, recordOf } from "./request-log.js";
import { addJobs, addPages, HEALTH_PATH, refusalOfUnknown } from "./routes.js";
import { WorkerPool } from "./worker-pool.js";

/** As nginx counts a client that has left. */
const NO_ANSWER = 499;
/** Node looks for requests that are overdue so many times in each period that it allows them. */
const CHECKS_FOR_SLOW_REQUESTS = 30;

export interface ServiceOptions extends WorkerSetup {
  /** From `addressToBind`. */
  readonly address: string;
  readonly port: number;
  readonly token?: string;
  /** Told of the server's own faults. */
  readonly log: (message: string) => void;
  /** Told of each request, once it is over. */
  readonly logRequest?: (record: RequestRecord) => void;
}

export interface Service {
  readonly url: string;
  /** Requests at work finish on the old network. If this rejects, the old one stays. */
  reload(setup: Omit<WorkerSetup, "limits">): Promise<void>;
  /** Refuses new requests, finishes those in hand, and then closes every connection. */
  stop(): Promise<void>;
}

export async function startService(options: ServiceOptions): Promise<Service> {
  const { network, defaults, limits, memory, address, port, log } = options;
  const pool = new WorkerPool({ network, defaults, limits, memory }, log);
  const exchanges = new Exchanges();
  const stopping = new AbortController();
  try {
    const app = createApp(options, pool, exchanges, stopping.signal);
    await pool.prepare();
    await app.listen({ host: address, port }).catch((error) => {
      throw new InputError(describeListenFault(error, address, port));
    });
    return {
      url: urlOf(address, (app.server.address() as AddressInfo).port),
      reload: (setup) => pool.replace(setup),
      async stop(): Promise<void> {
        stopping.abort();
        // Once closed, Node's server would cut off answers that are still being sent, and never time out an upload.
        await exchanges.finishThoseInHand();
        await app.close();
        await pool.close();
      },
    };
  } catch (error) {
    await pool.close();
    throw error;
  }
}

function createApp(
  options: ServiceOptions,
  pool: WorkerPool,
  exchanges: Exchanges,
  stopping: AbortSignal,
): FastifyInstance {
  const { limits, token, log, logRequest } = options;
  const guard = guardOf(token);
  const metrics = new Metrics(pool, limits);

  function receive(
    { raw, headers, url }: FastifyRequest,
    { raw: response }: FastifyReply,
    route?: string,
  ): Refusal | undefined {
    const startedAt = performance.now();
    exchanges.endOf(raw, response).addEventListener("abort", () => {
      const status = response.headersSent ? response.statusCode : NO_ANSWER;
      const [path, seconds] = [route ?? "other", (performance.now() - startedAt) / 1000];
      metrics.record(path, status, seconds);
      logRequest?.(recordOf(raw, path, status, seconds));
    });
    const denial = route === HEALTH_PATH ? undefined : guard(headers);
    if (denial) return denial;
    if (stopping.aborted) return new Refusal(503, "the server is stopping", { connection: "close" });
    return route === undefined ? refusalOfUnknown(url) : undefined;
  }

  function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const over = exchanges.endOf(request.raw, reply.raw);
    const known = asRefusal(error, limits.bodyBytes);
    const isFault = known ? known.statusCode === 504 : error !== over.reason;
    if (isFault) log(`${request.routeOptions.url}: ${known?.message ?? (error as Error).stack}`);
    sendRefusal(reply, known ?? new Refusal(500, "the request failed in the server, whose log tells why"), over);
  }

  const requestTimeout = Math.ceil(1000 * limits.transferSeconds);
  const app = fastify({
    bodyLimit: limits.bodyBytes,
    requestTimeout,
    http: { requestTimeout, connectionsCheckingInterval: Math.ceil(requestTimeout / CHECKS_FOR_SLOW_REQUESTS) },
    forceCloseConnections: true,
    return503OnClosing: false,
    // For an address that cannot be decoded, which meets no hook.
    frameworkErrors: (error, request, reply) => refuse(receive(request, reply) ?? error, request, reply),
  });
  app.addHook("onRequest", (request, reply, done) => done(receive(request, reply, request.routeOptions.url)));
  app.setErrorHandler(refuse);
  addPages(app, metrics, describeService(options, token !== undefined));
  addJobs(app, pool, exchanges, limits);
  return app;
}
