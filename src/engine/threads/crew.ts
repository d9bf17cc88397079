import { Worker } from "node:worker_threads";
import { packageFile } from "../../package-files.js";
import type { KernelBuild } from "../kernel.js";
import { Channel, Turn } from "./channel.js";
import { Job, type Load, type WorkerData } from "./jobs.js";

/** A worker that is this late has died without a word, as when memory runs out. */
const GRACE_MILLISECONDS = 120_000;

/** The worker threads of one policy. They start when first needed, and stay until `close`. */
export class Crew {
  private readonly workers: Worker[] = [];
  private readonly channels: Channel[] = [];
  private deadline = 0;

  constructor(size: number, build: KernelBuild, board: SharedArrayBuffer) {
    for (let index = 0; index < size; index++) {
      const channel = new Channel();
      const workerData: WorkerData = { build, channel: channel.buffers, board };
      // The host program's flags, such as --input-type, may not suit a worker.
      const worker = new Worker(packageFile("dist/engine/threads/worker.js"), { workerData, execArgv: [] });
      worker.unref();
      this.workers.push(worker);
      this.channels.push(channel);
    }
    for (const channel of this.channels) this.await(channel, Turn.Starting);
  }

  load(load: Load): void {
    this.deadline = performance.now() + load.millisecondsLeft;
    this.replies();
    for (const channel of this.channels) channel.putParcel(load);
    this.start(() => [Job.Load]);
  }

  /** Waits for a load that may still be under way. */
  start(jobOf: (worker: number) => readonly number[]): void {
    for (const [worker, channel] of this.channels.entries()) {
      this.await(channel, Turn.Worker);
      channel.handOver(Turn.Worker, jobOf(worker));
    }
  }

  /** Valid until the next job. */
  replies(): Float64Array[] {
    for (const channel of this.channels) this.await(channel, Turn.Worker);
    return this.channels.map((channel) => channel.numbers());
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private await(channel: Channel, turn: Turn): void {
    const next = channel.waitWhile(turn, Math.max(0, this.deadline - performance.now()) + GRACE_MILLISECONDS);
    if (next === Turn.Failed) throw new Error("a search thread failed", { cause: channel.takeParcel() });
    if (next === turn) throw new Error("a search thread does not answer");
  }
}
