// Where `suite`, `train` and `what-if` simulate their days: on this machine's threads, or on a queue.

import { Option } from "commander";
import { roomForThreads } from "../engine/address-space.js";
import type { JobRunner } from "../experiments/jobs/job.js";
import { parseRedisAddress, type RedisAddress } from "../experiments/jobs/queue/redis-address.js";
import type { ThreadPool } from "../experiments/jobs/thread-pool.js";
import type { OwnCode } from "../experiments/own/own-settings.js";
import { InputError } from "../model/errors.js";
import { counted } from "../text/cells.js";

const PASSWORD_VARIABLE = "DOCKROUTE_QUEUE_PASSWORD";

export const QUEUE_HELP = `such as redis://host:6379; a password may stand in it or in ${PASSWORD_VARIABLE}`;

export function queueOption(): Option {
  return new Option("--queue <url>", `hand the jobs to workers through Redis, ${QUEUE_HELP}`);
}

export function queueAddress(url: string): RedisAddress {
  return parseRedisAddress(url, process.env[PASSWORD_VARIABLE]);
}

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

/** As many of the wanted jobs at once as the address space and `--io` have room for. `say` is told if that is fewer. */
export function fittingJobs(wanted: number, say: (text: string) => void, io?: string): number {
  if (io !== undefined && wanted > 1) {
    say(`note: --io is one folder, so 1 job runs at once, not ${wanted}`);
    return 1;
  }
  const jobs = Math.min(wanted, Math.max(1, roomForThreads()));
  if (jobs < wanted) say(`note: ulimit -v leaves address space for ${counted(jobs, "job")} at once, not ${wanted}`);
  return jobs;
}
