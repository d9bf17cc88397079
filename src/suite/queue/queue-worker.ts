import { once } from "node:events";
import { type Job as QueuedJob, WaitingError, Worker } from "bullmq";
import { AddressSpaceError } from "../../engine/address-space.js";
import { buildVersion } from "../build-version.js";
import type { Outcome, Task } from "../job.js";
import { createThreadPool } from "../thread-pool.js";
import { connect, queueNameOf, redisError, within } from "./connection.js";
import { taskOf } from "./message.js";
import type { RedisAddress } from "./redis-address.js";

export interface WorkerOptions {
  readonly address: RedisAddress;
  readonly jobsAtOnce: number;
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
  const { address, jobsAtOnce, leaseSeconds } = options;
  const build = buildVersion();
  const connection = await connect(address, { maxRetriesPerRequest: null }, signal);
  // Searches run on other threads, which leaves this one free to renew the leases however long they take.
  const pool = createThreadPool(jobsAtOnce);
  const shortage = new AbortController();
  const stop = AbortSignal.any([signal, shortage.signal]);

  async function play(job: QueuedJob, token?: string): Promise<Outcome> {
    let task: Task | undefined;
    try {
      stop.throwIfAborted();
      task = taskOf(job.data);
      listener.started(task);
      const outcome = await pool.run(task);
      listener.finished(task, outcome);
      return outcome;
    } catch (error) {
      if (error instanceof AddressSpaceError) shortage.abort(error);
      if (stop.aborted) {
        // If this fails, the lease runs out instead.
        await job.moveToWait(token).catch(() => {});
        throw new WaitingError();
      }
      listener.failed(task, (error as Error).message);
      throw error;
    }
  }

  const worker = new Worker(queueNameOf(build), play, {
    connection,
    concurrency: jobsAtOnce,
    lockDuration: Math.ceil(leaseSeconds * 1000),
    stalledInterval: Math.min(Math.ceil(leaseSeconds * 250), MOST_MS_BETWEEN_STALL_CHECKS),
    maxStalledCount: MOST_DEATHS_OF_A_JOB - 1,
    runRetryDelay: 1000,
  });
  const toldAtMs = new Map<string, number>();
  worker.on("error", (error) => {
    const { message } = redisError("trouble with", address, error);
    if (stop.aborted || performance.now() - (toldAtMs.get(message) ?? -Infinity) < REPEAT_TROUBLE_MS) return;
    toldAtMs.set(message, performance.now());
    listener.trouble(message);
  });
  try {
    await worker.waitUntilReady().catch((error) => Promise.reject(redisError("cannot use", address, error)));
    listener.ready(build);
    if (!stop.aborted) await once(stop, "abort");
    shortage.signal.throwIfAborted();
  } finally {
    const closed = within(HAND_BACK_MS, worker.close()).catch(() => {});
    await pool.destroy();
    await closed;
    connection.disconnect();
  }
}
