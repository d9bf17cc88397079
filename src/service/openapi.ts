// The server's description in OpenAPI 3.1, whose schemas are JSON Schema 2020-12.
import { outputSchemas } from "../formats/vroom/output.js";
import { eitherOf, isoTime, jsonSchemasOf } from "../json/schemas.js";
import { packageVersion } from "../package-files.js";
import { STORED_PAST } from "../planners/live/dispatcher-memory.js";
import {
  ORDER_IN_ISO,
  ORDER_IN_SECONDS,
  SNAPSHOT_IN_ISO,
  SNAPSHOT_IN_SECONDS,
} from "../planners/live/snapshot-schema.js";
import { answerSchemas } from "./answer-schemas.js";
import type { WorkerSetup } from "./job.js";
import { MOST_DEPTH } from "./json-body.js";
import { REFUSALS, type RefusalStatus } from "./refusal.js";
import { liveRequestSchemas, solveRequestSchema, vroomRequestSchema } from "./request-schemas.js";

const SCHEMAS = "#/components/schemas/";
const MEMORY_NOTE = "Keep it whole, and send it with the next snapshot. Its keys may change between releases";

const HEADERS: Partial<Record<RefusalStatus, object>> = {
  401: { "WWW-Authenticate": { schema: { type: "string" } } },
  503: { "Retry-After": { description: "In seconds", schema: { type: "integer" } } },
};

function json(name: string): object {
  return { "application/json": { schema: { $ref: SCHEMAS + name } } };
}

function responses(
  description: string,
  content: object,
  statuses: readonly RefusalStatus[],
  refusal = "Refusal",
): object {
  const refusals = statuses.map((status) => [
    status,
    { description: REFUSALS[status], headers: HEADERS[status], content: json(refusal) },
  ]);
  return { 200: { description, content }, ...Object.fromEntries(refusals) };
}

function schemasOf({ network, limits }: WorkerSetup): object {
  const snapshot = eitherOf(SNAPSHOT_IN_SECONDS, SNAPSHOT_IN_ISO);
  const live = liveRequestSchemas(limits, snapshot, STORED_PAST, eitherOf(ORDER_IN_SECONDS, ORDER_IN_ISO));
  const named = {
    DispatchRequest: live.dispatch,
    QuoteRequest: live.quote,
    OrderInSeconds: ORDER_IN_SECONDS,
    OrderInIso: ORDER_IN_ISO,
    SnapshotInSeconds: SNAPSHOT_IN_SECONDS,
    SnapshotInIso: SNAPSHOT_IN_ISO,
    IsoTime: isoTime,
    Memory: STORED_PAST,
    SolveRequest: solveRequestSchema(limits, network),
    VroomRequest: vroomRequestSchema(limits),
    ...answerSchemas(STORED_PAST),
    ...outputSchemas(),
  };
  const schemas = jsonSchemasOf(named, SCHEMAS);
  return { ...schemas, Memory: { description: MEMORY_NOTE, ...schemas.Memory } };
}

export function describeService(setup: WorkerSetup, hasToken: boolean): object {
  const denied = hasToken ? 401 : 403;
  const job = (operationId: string, name: string, summary: string, refusal?: string): object => ({
    post: {
      operationId,
      summary,
      requestBody: {
        description: `At most ${setup.limits.bodyBytes} bytes, nested at most ${MOST_DEPTH} deep`,
        required: true,
        content: json(`${name}Request`),
      },
      responses: responses("The answer", json(`${name}Answer`), [400, denied, 408, 413, 415, 500, 503, 504], refusal),
    },
  });
  const page = (operationId: string, summary: string, content: object, isOpen = false): object => ({
    get: {
      operationId,
      summary,
      ...(isOpen && { security: [] }),
      responses: responses(summary, content, isOpen ? [503] : [denied, 503]),
    },
  });
  return {
    openapi: "3.1.0",
    info: {
      title: "dockroute",
      version: packageVersion(),
      description: "Plans pickups and deliveries with LIFO loading and dock queues. The server keeps no state.",
    },
    security: hasToken ? [{ token: [] }] : [],
    paths: {
      "/v1/dispatch": job("dispatch", "Dispatch", "Routes and promises for a snapshot of a live day"),
      "/v1/quote": job("quote", "Quote", "Whether, when and at what extra cost one more order could be served"),
      "/v1/solve": job("solve", "Solve", "A plan for a day whose orders are all known"),
      "/v1/vroom": job("vroom", "Vroom", "VROOM's output for a problem in its JSON", "VroomRefusal"),
      "/healthz": page("health", "The server takes requests", json("Health"), true),
      "/metrics": page("metrics", "Figures in Prometheus's text format", {
        "text/plain": { schema: { type: "string" } },
      }),
      "/openapi.json": page("describe", "This description", { "application/json": { schema: { type: "object" } } }),
    },
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer", description: "The server's DOCKROUTE_TOKEN" } },
      schemas: schemasOf(setup),
    },
  };
}
