import { setMaxListeners } from "node:events";
import { Piscina } from "piscina";
import { AddressSpaceError } from "../../engine/address-space.js";
import { type Outcome, outcomeOf } from "../../formats/finished-run.js";
import { packageFile } from "../../package-files.js";
import { isOwn, type OwnCode, type OwnSettings } from "../own/own-settings.js";
import { buildVersion, expectBuild } from "./build-version.js";
import type { JobRunner, Task } from "./job.js";
import type { BuiltInTask, Reply } from "./job-thread.js";

export interface ThreadPool {
  readonly threads: number;
  /** Rejects with `AddressSpaceError` if the machine, and not the task, is at fault. */
  run(task: Task): Promise<Outcome>;
  destroy(): Promise<void>;
}

/**
 * A thread that crashes fails its own task and is replaced. A task of a user's policy runs in a process of its own,
 * and only if that policy is among `codes`.
 */
export function createThreadPool(threads: number, codes: readonly OwnCode[], say: (text: string) => void): ThreadPool {
  const filename = packageFile("dist/experiments/jobs/job-thread.js");
  const pool = new Piscina<BuiltInTask, Reply>({ filename, minThreads: threads, maxThreads: threads });
  const destroyed = new AbortController();
  const { signal } = destroyed;
  setMaxListeners(0, signal);
  const ownDays = new Set<Promise<unknown>>();

  async function runOwn({ build, instance }: Task, settings: OwnSettings): Promise<Outcome> {
    const code = codes.find(({ sources }) => sources.fingerprint === settings.code);
    if (!code) throw new Error(`the job is for code ${settings.code}, which this command was not given`);
    const { simulateOwn } = await import("../own/own-code.js");
    expectBuild(build, buildVersion());
    const onWarning = (message: string): void => say(`warning: ${message}`);
    const day = simulateOwn(code, instance, settings, { signal, onWarning, keepsPlans: false });
    ownDays.add(day);
    return outcomeOf(await day.finally(() => ownDays.delete(day)));
  }

  return {
    threads,
    async run(task: Task): Promise<Outcome> {
      const { settings } = task;
      if (isOwn(settings)) return runOwn(task, settings);
      const reply = await pool.run({ ...task, settings });
      if ("addressSpaceFault" in reply) throw new AddressSpaceError(reply.addressSpaceFault);
      return reply;
    },
    async destroy(): Promise<void> {
      destroyed.abort();
      await Promise.all([pool.destroy(), Promise.allSettled(ownDays)]);
    },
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
