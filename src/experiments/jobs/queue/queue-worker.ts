import { once } from "node:events";
import { type Job as QueuedJob, WaitingError, Worker } from "bullmq";
import { AddressSpaceError } from "../../../engine/address-space.js";
import type { Outcome } from "../../../formats/finished-run.js";
import type { OwnCode } from "../../own/own-settings.js";
import { ChangedCodeError } from "../../own/sources.js";
import { buildVersion } from "../build-version.js";
import type { Task } from "../job.js";
import { createThreadPool } from "../thread-pool.js";
import { connect, queueNameOf, redisError, within } from "./connection.js";
import { taskOf } from "./message.js";
import type { RedisAddress } from "./redis-address.js";

export interface WorkerOptions {
  readonly address: RedisAddress;
  readonly jobsAtOnce: number;
  /** All that it will run besides the built-in policies. */
  readonly codes: readonly OwnCode[];
  /** How long the worker may be silent before its jobs go to others. */
  readonly leaseSeconds: number;
}

export interface WorkerListener {
  ready(build: string): void;
  started(task: Task): void;
  finished(task: Task, outcome: Outcome): void;
  /** `task` is undefined where the message could not be read. */
  failed(task: Task | undefined, reason: string): void;
  trouble(message: string): void;
}

/** So that a job that kills its worker, by its memory for one, does not go on to kill them all. */
const MOST_DEATHS_OF_A_JOB = 3;
/** The queue has one timer for these checks, so a long one would hold up all workers. */
const MOST_MS_BETWEEN_STALL_CHECKS = 5000;
const HAND_BACK_MS = 2000;
const REPEAT_TROUBLE_MS = 60_000;

/**
 * Takes jobs until `signal` aborts, and then hands the unfinished ones back. It does the same, and throws, when a job
 * finds no address space: otherwise it would fail every job in the queue before a fit worker could take one.
 */
export async function serveQueue(options: WorkerOptions, listener: WorkerListener, signal: AbortSignal): Promise<void> {
  const { address, jobsAtOnce, codes, leaseSeconds } = options;
  const build = buildVersion();
  const connection = await connect(address, { maxRetriesPerRequest: null }, signal);
  // Searches run on other threads, which leaves this one free to renew the leases however long they take.
  const pool = createThreadPool(jobsAtOnce, codes, listener.trouble);
  const shortage = new AbortController();
  const stop = AbortSignal.any([signal, shortage.signal]);

  /** One for each queue: that of the built-in policies, and that of each code. They share the jobs at once. */
  const workers = new Map<OwnCode | undefined, Worker>();
  const changedCodes = new Set<OwnCode | undefined>();
  let running = 0;

  function takeOnlyWithRoom(): void {
    if (workers.size === 1 || stop.aborted) return;
    for (const [code, worker] of workers) {
      if (running >= jobsAtOnce || changedCodes.has(code)) void worker.pause(true);
      else if (worker.isPaused()) void worker.resume();
    }
  }

  async function simulate(code: OwnCode | undefined, job: QueuedJob, token?: string): Promise<Outcome> {
    // A job may have been on its way when its queue was paused.
    if (stop.aborted || running >= jobsAtOnce || changedCodes.has(code)) return handBack(job, token);
    let task: Task | undefined;
    running++;
    takeOnlyWithRoom();
    try {
      task = taskOf(job.data, code);
      listener.started(task);
      const outcome = await pool.run(task);
      listener.finished(task, outcome);
      return outcome;
    } catch (error) {
      if (error instanceof AddressSpaceError) shortage.abort(error);
      if (error instanceof ChangedCodeError && !changedCodes.has(code)) {
        changedCodes.add(code);
        listener.trouble(`${error.message}; leaving the jobs of ${code?.name} to others. Restart for the new code`);
      }
      if (stop.aborted || error instanceof ChangedCodeError) return await handBack(job, token);
      listener.failed(task, (error as Error).message);
      throw error;
    } finally {
      running--;
      takeOnlyWithRoom();
    }
  }

  const toldAtMs = new Map<string, number>();
  function tell(error: Error): void {
    const { message } = redisError("trouble with", address, error);
    if (stop.aborted || performance.now() - (toldAtMs.get(message) ?? -Infinity) < REPEAT_TROUBLE_MS) return;
    toldAtMs.set(message, performance.now());
    listener.trouble(message);
  }

  for (const code of [undefined, ...codes]) {
    const worker = new Worker(
      queueNameOf(build, code?.sources.fingerprint),
      (job, token) => simulate(code, job, token),
      {
        connection,
        concurrency: jobsAtOnce,
        lockDuration: Math.ceil(leaseSeconds * 1000),
        stalledInterval: Math.min(Math.ceil(leaseSeconds * 250), MOST_MS_BETWEEN_STALL_CHECKS),
        maxStalledCount: MOST_DEATHS_OF_A_JOB - 1,
        runRetryDelay: 1000,
      },
    );
    workers.set(code, worker.on("error", tell));
  }
  const onAll = (act: (worker: Worker) => Promise<unknown>): Promise<unknown> =>
    Promise.all([...workers.values()].map(act));
  try {
    await onAll((worker) => worker.waitUntilReady()).catch((error) =>
      Promise.reject(redisError("cannot use", address, error)),
    );
    listener.ready(build);
    if (!stop.aborted) await once(stop, "abort");
    shortage.signal.throwIfAborted();
  } finally {
    const closed = within(
      HAND_BACK_MS,
      onAll((worker) => worker.close()),
    ).catch(() => {});
    await pool.destroy();
    await closed;
    connection.disconnect();
  }
}

async function handBack(job: QueuedJob, token?: string): Promise<never> {
  // If this fails, the lease runs out instead.
  await job.moveToWait(token).catch(() => {});
  throw new WaitingError();
}
