import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { parse } from "../../../json/schemas.js";
import { type Job, type JobEvents, outcomeSchema } from "../job.js";
import { type Message, messageOf } from "./message.js";

/** Every job carries its instance, so only so many wait in the server's memory at a time. */
const MOST_WAITING_JOBS = 256;
const MOST_WAITING_BYTES = 2 ** 26;

/**
 * Brings the queue in line with a suite's open jobs, from the queue's state alone and not from events. So it is
 * right after a lost connection, after a restart of the suite or of Redis, and beside another suite with the same jobs.
 */
export class QueueFeed {
  /** By key, which is also the id in the queue: adding a job twice adds it once. */
  private readonly open: Map<string, Job>;
  private active = new Set<string>();
  private hasForgottenFailures = false;
  private isWithdrawn = false;

  constructor(
    private readonly queue: Queue<Message>,
    private readonly connection: Redis,
    jobs: readonly Job[],
    private readonly events: JobEvents,
  ) {
    this.open = new Map(jobs.map((job) => [job.key, job]));
  }

  get isDone(): boolean {
    return this.open.size === 0;
  }

  /** Returns whether any worker shows a sign of life. */
  async step(): Promise<boolean> {
    if (!this.hasForgottenFailures) await this.removeOpen("failed");
    this.hasForgottenFailures = true;
    const ended = await this.ids("completed", "failed");
    const openBefore = this.open.size;
    for (const key of ended) await this.collect(key);

    const active = await this.ids("active");
    for (const key of active) {
      const job = this.open.get(key);
      if (job && !this.active.has(key)) this.events.started(job);
    }
    this.active = active;
    await this.fill();
    return this.open.size < openBefore || (await this.isAnyLeased(active));
  }

  /** Takes back the jobs that no worker has begun. Those under way are collected when the suite is resumed. */
  async withdraw(): Promise<void> {
    this.isWithdrawn = true;
    await this.removeOpen("wait");
  }

  /** A dead worker's job stays active until another worker notices, but its lease runs out. */
  private async isAnyLeased(keys: ReadonlySet<string>): Promise<boolean> {
    const leases = [...keys].map((key) => `${this.queue.toKey(key)}:lock`);
    return leases.length > 0 && (await this.connection.exists(leases)) > 0;
  }

  private async collect(key: string): Promise<void> {
    const job = this.open.get(key);
    const queued = job && (await this.queue.getJob(key));
    // Another suite may have collected the job and a third added it again.
    if (!job || !queued?.finishedOn || this.isWithdrawn) return;
    const outcome = parse(outcomeSchema, queued.returnvalue);
    if (outcome.isValid) this.events.finished(job, outcome.value);
    else this.events.failed(job, describeFailure(queued.failedReason));
    this.open.delete(key);
    // Only now that it is stored: a kill in between loses nothing.
    await this.queue.remove(key);
  }

  private async fill(): Promise<void> {
    const queued = await this.ids("wait", "active", "completed", "failed");
    let [count, bytes] = [0, 0];
    for (const [key, job] of this.open) {
      if (this.isWithdrawn || count >= MOST_WAITING_JOBS || bytes >= MOST_WAITING_BYTES) return;
      if (this.active.has(key)) continue;
      const message = messageOf(job);
      if (!queued.has(key)) await this.queue.add("day", message, { jobId: key });
      count++;
      bytes += message.instance.length + (message.trained?.length ?? 0);
    }
  }

  private async removeOpen(state: "wait" | "failed"): Promise<void> {
    const keys = [...(await this.ids(state))].filter((key) => this.open.has(key));
    await Promise.all(keys.map((key) => this.queue.remove(key)));
  }

  private async ids(...states: ("wait" | "active" | "completed" | "failed")[]): Promise<Set<string>> {
    return new Set(await this.queue.getRanges(states, 0, -1, true));
  }
}

function describeFailure(reason: string | undefined): string {
  if (reason?.startsWith("job stalled")) return "each worker that took it died or lost its connection";
  return reason || "a worker returned something that is not a result";
}
