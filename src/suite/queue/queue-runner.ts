import { setTimeout } from "node:timers/promises";
import { Queue } from "bullmq";
import { InputError } from "../../model/errors.js";
import type { JobRunner } from "../job.js";
import { connect, queueNameOf, redisError, within } from "./connection.js";
import type { Message } from "./message.js";
import { QueueFeed } from "./queue-feed.js";
import type { RedisAddress } from "./redis-address.js";

const POLL_MS = 200;
const QUIET_MS = 3000;
const PATIENCE_MS = 30_000;
const LONGEST_STEP_MS = 600_000;
const WITHDRAW_MS = 2000;
/** For results that no suite comes back for. */
const KEEP = { age: 7 * 24 * 3600 };

/** Hands the jobs to the workers on a queue. `say` is told why nothing is happening. */
export function queueRunner(address: RedisAddress, say: (text: string) => void): JobRunner {
  return async (jobs, events, signal) => {
    const { build } = jobs[0];
    const connection = await connect(address, { enableOfflineQueue: false, commandTimeout: PATIENCE_MS }, signal);
    const defaultJobOptions = { removeOnComplete: KEEP, removeOnFail: KEEP };
    const queue = new Queue<Message>(queueNameOf(build), { connection, defaultJobOptions });
    // The step that meets a fault reports it.
    queue.on("error", () => {});
    const feed = new QueueFeed(queue, connection, jobs, events);
    let answeredAtMs = performance.now();
    let quietSinceMs: number | undefined = answeredAtMs;
    let isLost = false;
    try {
      while (!feed.isDone && !signal.aborted) {
        try {
          if (await within(LONGEST_STEP_MS, feed.step(), signal)) quietSinceMs = performance.now();
          [answeredAtMs, isLost] = [performance.now(), false];
        } catch (error) {
          if (signal.aborted) break;
          // A result could not be saved, which is no fault of the server.
          if (error instanceof InputError) throw error;
          if (performance.now() - answeredAtMs > PATIENCE_MS) throw redisError("gave up on", address, error);
          if (!isLost) say(`${redisError("trouble with", address, error).message}; trying again`);
          isLost = true;
        }
        if (quietSinceMs !== undefined && answeredAtMs - quietSinceMs > QUIET_MS) {
          say(`Waiting for a worker of version ${build}: dockroute worker --queue ${address.shown}`);
          quietSinceMs = undefined;
        }
        await setTimeout(POLL_MS);
      }
    } finally {
      if (!feed.isDone) await within(WITHDRAW_MS, feed.withdraw()).catch(() => {});
      connection.disconnect();
    }
  };
}
