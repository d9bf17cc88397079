import { Piscina } from "piscina";
import { AddressSpaceError } from "../engine/address-space.js";
import { packageFile } from "../package-files.js";
import type { JobRunner, Outcome, Task } from "./job.js";
import type { Reply } from "./job-thread.js";

export interface ThreadPool {
  readonly threads: number;
  /** Rejects with `AddressSpaceError` if the machine, and not the task, is at fault. */
  run(task: Task): Promise<Outcome>;
  destroy(): Promise<void>;
}

/** A thread that crashes fails its own task and is replaced. */
export function createThreadPool(threads: number): ThreadPool {
  const filename = packageFile("dist/suite/job-thread.js");
  const pool = new Piscina<Task, Reply>({ filename, minThreads: threads, maxThreads: threads });
  return {
    threads,
    async run(task: Task): Promise<Outcome> {
      const reply = await pool.run(task);
      if ("addressSpaceFault" in reply) throw new AddressSpaceError(reply.addressSpaceFault);
      return reply;
    },
    destroy: (): Promise<void> => pool.destroy(),
  };
}

/** Jobs that an abort or an error leaves under way go on until the pool is destroyed. */
export function localRunner(pool: ThreadPool): JobRunner {
  return async (jobs, events, signal) => {
    const waiting = jobs.values();
    const ended = new AbortController();
    const stop = AbortSignal.any([signal, ended.signal]);

    async function workThrough(): Promise<void> {
      for (const job of waiting) {
        if (stop.aborted) return;
        events.started(job);
        await pool.run(job).then(
          (outcome) => events.finished(job, outcome),
          (error: Error) => {
            if (error instanceof AddressSpaceError) throw error;
            if (!stop.aborted) events.failed(job, error.message);
          },
        );
      }
    }
    const stopped = new Promise((resolve) => stop.addEventListener("abort", resolve));
    try {
      await Promise.race([Promise.all(Array.from({ length: pool.threads }, workThrough)), stopped]);
    } finally {
      ended.abort();
    }
  };
}
