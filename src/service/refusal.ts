import { STATUS_CODES } from "node:http";
import { ERROR_CODES, type VroomError } from "../formats/vroom/output.js";

/** Every status of an answer that is no plan, and when it is given. */
export const REFUSALS = {
  400: "The request is wrong. The message names each path and value",
  401: "The bearer token is missing or wrong",
  403: "The server has no token, and the request may come from a web page or through a proxy",
  404: "There is no such path",
  405: "The path takes another method",
  408: "The request did not arrive whole in time",
  413: "The request is too large",
  415: "The body is not application/json, or is compressed",
  500: "The worker died, or dockroute has a fault",
  503: "The waiting line is full, or the server is stopping. Try again, or try another server",
  504: "The search ran far over its time limit, and was ended",
} as const;

export type RefusalStatus = keyof typeof REFUSALS;

export const RETRY_AFTER_SECONDS = 1;

/** The keys are those of the answers that Fastify itself gives to broken HTTP. */
export interface RefusalBody {
  readonly statusCode: RefusalStatus;
  readonly error: string;
  readonly message: string;
}

/** Clients of VROOM look for its code, and for the message under `error`. */
export interface VroomRefusalBody extends RefusalBody, VroomError {}

/** Its message is for the client. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    readonly statusCode: RefusalStatus,
    message: string,
    headers: Record<string, string> = {},
  ) {
    super(message);
    this.headers = statusCode === 503 ? { "retry-after": String(RETRY_AFTER_SECONDS), ...headers } : headers;
  }

  get body(): RefusalBody {
    return { statusCode: this.statusCode, error: STATUS_CODES[this.statusCode] ?? "", message: this.message };
  }

  get vroomBody(): VroomRefusalBody {
    return { ...this.body, code: ERROR_CODES[this.statusCode < 500 ? "input" : "internal"], error: this.message };
  }
}
