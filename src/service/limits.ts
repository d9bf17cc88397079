import { usableCores } from "../engine/cores.js";
import { InputError } from "../model/errors.js";
import { SETTINGS } from "../settings/declared.js";
import { inRange } from "../settings/parameters.js";
import type { Settings } from "../settings/settings.js";

export const MEGABYTE = 2 ** 20;

export const USUAL_LIMITS = { timeLimitSeconds: 10, effort: 100, bodyMegabytes: 16, waitingForEachWorker: 8 } as const;

/** A worker that meets its limit in one large step takes the process with it, so the densest body must fit. */
export const HEAP_FOR_A_BODY_BYTE = 64;
const LEAST_HEAP_MEGABYTES = 256;
const OVERRUN_SECONDS = 5;
/** Node's timers last for less than 25 days. */
const LONGEST_SECONDS = 86_400;

/** What a server holds every request to. */
export interface ServiceLimits {
  readonly workers: number;
  /** Requests that have arrived whole and wait for a worker. */
  readonly waiting: number;
  readonly bodyBytes: number;
  readonly workerHeapMegabytes: number;
  /** The most that a request's settings may ask for. */
  readonly timeLimitSeconds: number;
  readonly effort: number;
  readonly threads: number;
  /** A worker that has been at one request for this long is ended. */
  readonly workSeconds: number;
  /** To send a request, and to read an answer. */
  readonly transferSeconds: number;
}

export interface LimitFlags {
  readonly workers?: number;
  readonly maxWaiting?: number;
  readonly maxBody?: number;
  readonly maxEffort?: number;
}

/** `defaults` are the settings of a request that has none. */
export function resolveLimits(flags: LimitFlags, defaults: Settings): ServiceLimits {
  const { threads, timeLimitSeconds } = defaults;
  const {
    workers = Math.max(1, Math.floor(usableCores() / threads)),
    maxWaiting = USUAL_LIMITS.waitingForEachWorker * workers,
    maxBody = USUAL_LIMITS.bodyMegabytes,
    maxEffort = Math.max(USUAL_LIMITS.effort, defaults.effort),
  } = flags;
  if (defaults.effort > maxEffort)
    throw new InputError(`--effort is ${defaults.effort}, above --max-effort ${maxEffort}`);
  return {
    workers: inRange("--workers", workers, { least: 1, most: 1024, whole: true }),
    waiting: inRange("--max-waiting", maxWaiting, { least: 0, most: 100_000, whole: true }),
    bodyBytes: Math.floor(MEGABYTE * inRange("--max-body", maxBody, { least: 0.001, most: 128 })),
    workerHeapMegabytes: Math.max(LEAST_HEAP_MEGABYTES, Math.ceil(HEAP_FOR_A_BODY_BYTE * maxBody)),
    timeLimitSeconds: inRange("--time-limit", timeLimitSeconds, { least: 0, most: LONGEST_SECONDS }),
    effort: inRange("--max-effort", maxEffort, SETTINGS.effort.range),
    threads,
    workSeconds: timeLimitSeconds + OVERRUN_SECONDS,
    transferSeconds: 30,
  };
}
