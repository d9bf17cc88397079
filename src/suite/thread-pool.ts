import { Piscina } from "piscina";
import { packageFile } from "../package-files.js";
import type { JobRunner, Outcome, Task } from "./job.js";

/** A thread that crashes fails its own task and is replaced. */
export function createThreadPool(threads: number): Piscina<Task, Outcome> {
  const filename = packageFile("dist/suite/job-thread.js");
  return new Piscina({ filename, minThreads: threads, maxThreads: threads });
}

export function localRunner(jobsAtOnce: number): JobRunner {
  return async (jobs, events, signal) => {
    const threads = Math.min(jobsAtOnce, jobs.length);
    const pool = createThreadPool(threads);
    const waiting = jobs.values();
    const ended = new AbortController();
    const stop = AbortSignal.any([signal, ended.signal]);

    async function workThrough(): Promise<void> {
      for (const job of waiting) {
        if (stop.aborted) return;
        events.started(job);
        await pool.run(job).then(
          (outcome) => events.finished(job, outcome),
          (error: Error) => stop.aborted || events.failed(job, error.message),
        );
      }
    }
    const stopped = new Promise((resolve) => stop.addEventListener("abort", resolve));
    try {
      await Promise.race([Promise.all(Array.from({ length: threads }, workThrough)), stopped]);
    } finally {
      ended.abort();
      await pool.destroy();
    }
  };
}
