// Where `suite`, `train` and `what-if` play their days: on this machine's threads, or on a queue.

import type { JobRunner } from "../experiments/jobs/job.js";
import type { ThreadPool } from "../experiments/jobs/thread-pool.js";
import type { OwnCode } from "../experiments/own/own-settings.js";
import { InputError } from "../model/errors.js";
import { fittingJobs } from "./fitting-jobs.js";
import { queueAddress } from "./queue-flags.js";

export interface RunnerFlags {
  readonly jobs: number;
  readonly queue?: string;
  readonly io?: string;
}

/** For before the instances are read, which takes a while. */
export function checkQueueUse({ queue }: RunnerFlags, paths: readonly string[]): void {
  if (paths.some((path) => /^rediss?:\/\//i.test(path))) {
    throw new InputError("a Redis URL stands where a folder is expected; give it with --queue");
  }
  if (queue !== undefined) queueAddress(queue);
}

/** Threads start with the runner's first call and stay warm for its later ones. `say` is told of any trouble. */
export async function withRunner<Result>(
  { jobs, queue, io }: RunnerFlags,
  say: (text: string) => void,
  work: (runner: JobRunner) => Promise<Result>,
  codes: readonly OwnCode[] = [],
): Promise<Result> {
  if (queue !== undefined) {
    const { queueRunner } = await import("../experiments/jobs/queue/queue-runner.js");
    return work(queueRunner(queueAddress(queue), codes, say));
  }
  const { createThreadPool, localRunner } = await import("../experiments/jobs/thread-pool.js");
  let pool: ThreadPool | undefined;
  try {
    return await work((batch, events, signal) => {
      pool ??= createThreadPool(fittingJobs(Math.min(jobs, batch.length), say, io), codes, say);
      return localRunner(pool)(batch, events, signal);
    });
  } finally {
    await pool?.destroy();
  }
}
