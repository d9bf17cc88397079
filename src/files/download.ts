// Asking a server, with patience for the failures that pass.
import { setTimeout } from "node:timers/promises";
import { ExternalError } from "../model/errors.js";

const ATTEMPTS = 5;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 60_000;

/** A failure that another attempt may not have. */
export class PassingFailure extends Error {
  constructor(
    message: string,
    readonly pauseMs = 0,
  ) {
    super(message);
  }
}

/** Repeats `attempt` while it throws `PassingFailure`. `describe` words the last one for an `ExternalError`. */
export async function withRetries<Result>(
  attempt: () => Promise<Result>,
  describe: (reason: string, attempts: number) => string,
): Promise<Result> {
  for (let count = 1; ; count++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof PassingFailure)) throw error;
      if (count === ATTEMPTS) throw new ExternalError(describe(error.message, ATTEMPTS));
      await setTimeout(Math.min(Math.max(error.pauseMs, FIRST_PAUSE_MS * 2 ** (count - 1)), LONGEST_PAUSE_MS));
    }
  }
}

export interface DownloadOptions extends Pick<RequestInit, "headers" | "redirect"> {
  /** What a message calls the address. */
  readonly name: string;
  readonly longestSilenceMs: number;
  /** So that a wrong server cannot fill the memory. */
  readonly mostBytes: number;
}

/** Throws `PassingFailure` for a broken connection, silence, or a status that asks to come again. */
export async function download(url: URL, options: DownloadOptions): Promise<{ status: number; content: Buffer }> {
  const { name, longestSilenceMs, mostBytes, ...init } = options;
  const controller = new AbortController();
  const silence = globalThis.setTimeout(() => controller.abort(new Error("the server is silent")), longestSilenceMs);
  try {
    const { status, headers, body } = await fetch(url, { ...init, signal: controller.signal });
    if (status === 408 || status === 429 || status >= 500) {
      throw new PassingFailure(`the server answers ${status}`, askedPauseMs(headers));
    }
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of body ?? []) {
      silence.refresh();
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > mostBytes) throw new ExternalError(`cannot fetch ${name}: it has over ${mostBytes} bytes`);
    }
    return { status, content: Buffer.concat(chunks) };
  } catch (error) {
    if (error instanceof PassingFailure || error instanceof ExternalError) throw error;
    const { message, cause } = error as Error;
    throw new PassingFailure((cause instanceof Error && cause.message) || message);
  } finally {
    clearTimeout(silence);
    controller.abort();
  }
}

/** `Retry-After` is in seconds, or a date by the server's clock, which may differ from ours. */
function askedPauseMs(headers: Headers): number {
  const asked = headers.get("retry-after") ?? "";
  if (Number.isFinite(Number(asked))) return 1000 * Number(asked);
  return timeOf(asked) - (timeOf(headers.get("date") ?? "") || Date.now()) || 0;
}

/** HTTP's oldest form of a date names no zone, but means GMT as the others do. */
function timeOf(date: string): number {
  return Date.parse(date.replace(/( GMT)?$/, " GMT"));
}
