import { setTimeout } from "node:timers/promises";
import { Queue } from "bullmq";
import { InputError } from "../../../model/errors.js";
import { isOwn, type OwnCode } from "../../own/own-settings.js";
import type { Job, JobRunner } from "../job.js";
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

/** The jobs for one queue. */
interface Lane {
  readonly code: OwnCode | undefined;
  readonly queue: Queue<Message>;
  readonly feed: QueueFeed;
  /** Undefined once the user has been told. */
  quietSinceMs: number | undefined;
}

/** Hands the jobs to the workers on a queue. `say` is told why nothing is happening. */
export function queueRunner(address: RedisAddress, codes: readonly OwnCode[], say: (text: string) => void): JobRunner {
  return async (jobs, events, signal) => {
    const { build } = jobs[0];
    const connection = await connect(address, { enableOfflineQueue: false, commandTimeout: PATIENCE_MS }, signal);
    const defaultJobOptions = { removeOnComplete: KEEP, removeOnFail: KEEP };
    const lanes = [...byCode(jobs)].map(([fingerprint, own]): Lane => {
      const queue = new Queue<Message>(queueNameOf(build, fingerprint), { connection, defaultJobOptions });
      // The step that meets a fault reports it.
      queue.on("error", () => {});
      const code = codes.find(({ sources }) => sources.fingerprint === fingerprint);
      return { code, queue, feed: new QueueFeed(queue, connection, own, events), quietSinceMs: performance.now() };
    });
    const openLanes = (): Lane[] => lanes.filter(({ feed }) => !feed.isDone);
    let answeredAtMs = performance.now();
    let isLost = false;
    try {
      while (openLanes().length > 0 && !signal.aborted) {
        try {
          for (const lane of openLanes()) {
            if (await within(LONGEST_STEP_MS, lane.feed.step(), signal)) lane.quietSinceMs = performance.now();
          }
          [answeredAtMs, isLost] = [performance.now(), false];
        } catch (error) {
          if (signal.aborted) break;
          // A result could not be saved, which is no fault of the server.
          if (error instanceof InputError) throw error;
          if (performance.now() - answeredAtMs > PATIENCE_MS) throw redisError("gave up on", address, error);
          if (!isLost) say(`${redisError("trouble with", address, error).message}; trying again`);
          isLost = true;
        }
        for (const lane of await unserved(openLanes(), answeredAtMs)) {
          say(describeWait(build, address, lane.code));
          lane.quietSinceMs = undefined;
        }
        await setTimeout(POLL_MS);
      }
    } finally {
      await within(WITHDRAW_MS, Promise.all(openLanes().map(({ feed }) => feed.withdraw()))).catch(() => {});
      connection.disconnect();
    }
  };
}

function byCode(jobs: readonly Job[]): Map<string | undefined, Job[]> {
  const groups = new Map<string | undefined, Job[]>();
  for (const job of jobs) {
    const code = isOwn(job.settings) ? job.settings.code : undefined;
    if (!groups.has(code)) groups.set(code, []);
    groups.get(code)?.push(job);
  }
  return groups;
}

/** A quiet lane may have a worker that is busy with another of them. That one is looked for again after a while. */
async function unserved(lanes: readonly Lane[], nowMs: number): Promise<Lane[]> {
  const quiet = lanes.filter(({ quietSinceMs }) => quietSinceMs !== undefined && nowMs - quietSinceMs > QUIET_MS);
  const isAnyAlive = lanes.some((lane) => lane.quietSinceMs !== undefined && !quiet.includes(lane));
  if (!isAnyAlive) return quiet;
  // Some hosted servers do not list their clients.
  const workers = await Promise.all(quiet.map(({ queue }) => within(QUIET_MS, queue.getWorkersCount()).catch(() => 0)));
  for (const [index, lane] of quiet.entries()) if (workers[index] > 0) lane.quietSinceMs = nowMs;
  return quiet.filter((_, index) => workers[index] === 0);
}

function describeWait(build: string, address: RedisAddress, code: OwnCode | undefined): string {
  const command = `dockroute worker --queue ${address.shown}`;
  if (!code) return `Waiting for a worker of version ${build}: ${command}`;
  const flags = [code.kind === "module" ? "--policy" : "--algorithm", code.name];
  if (code.kind === "algorithm" && code.io !== undefined) flags.push("--io", code.io);
  flags.push(...code.sources.dependsOn.flatMap((path) => ["--depends", path]));
  const wanted = `version ${build} with code ${code.sources.fingerprint}`;
  return `Waiting for a worker of ${wanted}: ${command} ${flags.map(shellWord).join(" ")}`;
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
