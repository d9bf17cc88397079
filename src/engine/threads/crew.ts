import { Worker } from "node:worker_threads";
import { packageFile } from "../../package-files.js";
import type { KernelBuild } from "../kernel.js";
import { ScanBoard } from "../scan.js";
import { Channel, Turn } from "./channel.js";
import { Job, type JobOf, type Load, type WorkerData } from "./jobs.js";

/** A worker has no pulse until it has loaded its code. */
const START_MILLISECONDS = 10_000;

/** A worker failed, or fell silent as when it is killed or its memory runs out. Its crew is of no more use. */
export class LostThreadError extends Error {}

/** Some worker threads that hold one problem and do their jobs in step. They stay until `close`. */
export class Crew {
  readonly board = new ScanBoard();
  private readonly workers: Worker[] = [];
  private readonly channels: Channel[] = [];
  private readonly patienceMilliseconds: number;

  constructor(patienceMilliseconds: number) {
    this.patienceMilliseconds = patienceMilliseconds;
  }

  /** `spins` says whether each thread has a core to itself, on which it may wait actively. */
  hire(size: number, build: KernelBuild, spins: boolean): void {
    for (let index = 0; index < size; index++) {
      const channel = new Channel(spins);
      this.workers.push(startWorker({ build, spins, channel: channel.buffers, board: this.board.buffer }));
      this.channels.push(channel);
    }
    for (const channel of this.channels) this.await(channel, Turn.Starting, START_MILLISECONDS);
  }

  load({ problem, routes, deadline }: Load): void {
    this.replies();
    for (const channel of this.channels) channel.putParcel({ problem, routes });
    this.start(() => [Job.Load, deadline - performance.now()]);
  }

  /** Waits for a load that may still be under way. */
  start(jobOf: JobOf): void {
    for (const [worker, channel] of this.channels.entries()) {
      this.await(channel, Turn.Worker, this.patienceMilliseconds);
      channel.handOver(Turn.Worker, jobOf(worker));
    }
  }

  /** Valid until the next job. */
  replies(): Float64Array[] {
    for (const channel of this.channels) this.await(channel, Turn.Worker, this.patienceMilliseconds);
    return this.channels.map((channel) => channel.numbers());
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private await(channel: Channel, turn: Turn, patienceMilliseconds: number): void {
    const next = channel.waitWhile(turn, patienceMilliseconds);
    if (next === Turn.Failed) throw new LostThreadError(channel.takeParcel<string>());
    if (next === turn) throw new LostThreadError("it does not answer");
  }
}

function startWorker(workerData: WorkerData): Worker {
  try {
    // The host program's flags, such as --input-type, may not suit a worker.
    const worker = new Worker(packageFile("dist/engine/threads/worker.js"), { workerData, execArgv: [] });
    // This thread blocks while it waits, so it learns of a death from the silence, long before the event.
    worker.on("error", () => {}).unref();
    return worker;
  } catch (error) {
    throw new LostThreadError((error as Error).message);
  }
}
