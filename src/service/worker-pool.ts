import { Piscina } from "piscina";
import { InputError } from "../model/errors.js";
import type { Network } from "../model/instance.js";
import { packageFile } from "../package-files.js";
import type { Job, JobReply, WorkerSetup } from "./job.js";
import type { ServiceLimits } from "./limits.js";
import { Refusal } from "./refusal.js";
import { WaitingLine } from "./waiting-line.js";

/** A new worker takes about this long to start, so a job whose client has left gets as long to end by itself. */
const GRACE_MILLISECONDS = 200;
/** With Node's 48, every few requests bring a full collection, after which much of the code is compiled anew. */
const YOUNG_MEGABYTES = 192;

type Threads = Piscina<Job | undefined, JobReply>;

/** The threads that parse, check, search and write. Piscina replaces one that dies or is ended. */
export class WorkerPool {
  readonly line: WaitingLine;
  /** Workers that died or were ended. */
  lost = 0;
  private readonly limits: ServiceLimits;
  private threads: Threads;
  private readonly running = new Set<Promise<JobReply>>();

  constructor(
    setup: WorkerSetup,
    private readonly log: (message: string) => void,
  ) {
    this.limits = setup.limits;
    this.line = new WaitingLine(setup.limits.workers, setup.limits.waiting);
    this.threads = this.start(setup);
  }

  /** Resolves once every worker has an engine, so that a machine without room for them fails at the start. */
  async prepare(threads = this.threads): Promise<void> {
    const one = (): Promise<unknown> => threads.run(undefined, { name: "prepare" });
    await Promise.all(Array.from({ length: this.limits.workers }, one)).catch((error: Error) => {
      throw new InputError(`a worker cannot start: ${error.message}`, { cause: error });
    });
  }

  /** New workers take all later jobs, and the old ones end after theirs. If the new ones cannot start, the old ones stay. */
  async replace(setup: Omit<WorkerSetup, "limits">): Promise<void> {
    const [old, fresh] = [this.threads, this.start({ ...setup, limits: this.limits })];
    await this.prepare(fresh).catch(async (error) => {
      await fresh.destroy();
      throw error;
    });
    this.threads = fresh;
    void Promise.allSettled(this.running).then(() => old.destroy());
  }

  /** The answer as JSON. `left` is aborted if no one wants it any more. */
  async run(job: Job, left: AbortSignal): Promise<Uint8Array> {
    const reply = await this.line.take(left, () => this.runNow(job, left));
    if (reply instanceof Uint8Array) return reply;
    throw new Refusal(reply.statusCode, reply.message);
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private start(setup: WorkerSetup): Threads {
    const { limits } = setup;
    const threads: Threads = new Piscina({
      filename: packageFile("dist/service/worker.js"),
      minThreads: limits.workers,
      maxThreads: limits.workers,
      workerData: { ...setup, network: shared(setup.network) },
      resourceLimits: {
        maxOldGenerationSizeMb: limits.workerHeapMegabytes,
        maxYoungGenerationSizeMb: Math.min(YOUNG_MEGABYTES, limits.workerHeapMegabytes / 4),
      },
      // Otherwise an idle worker blocks, and neither collects its garbage nor sees its search threads end.
      atomics: "disabled",
      recordTiming: false,
    });
    threads.on("workerDestroy", () => {
      if (threads === this.threads) this.lost++;
    });
    threads.on("error", ({ message }: Error) => this.log(`an idle worker died: ${message}`));
    return threads;
  }

  private async runNow(job: Job, left: AbortSignal): Promise<JobReply> {
    const { workSeconds, workerHeapMegabytes } = this.limits;
    const end = new AbortController();
    const overrun = (): void => end.abort(new Refusal(504, `the search was ended after ${workSeconds} s`));
    const timers = [setTimeout(overrun, 1000 * workSeconds)];
    const abandon = (): void => void timers.push(setTimeout(() => end.abort(left.reason), GRACE_MILLISECONDS));
    left.addEventListener("abort", abandon);
    // A small Buffer lies in memory that others share, and is copied.
    const { buffer, length } = job.body;
    const transferList = buffer.byteLength === length ? [buffer as ArrayBuffer] : [];
    const reply = this.threads.run(job, { signal: end.signal, transferList });
    this.running.add(reply);
    try {
      return await reply;
    } catch (error) {
      end.signal.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw new Refusal(413, `the request needs more than a worker's ${workerHeapMegabytes} MB of memory`);
    } finally {
      this.running.delete(reply);
      left.removeEventListener("abort", abandon);
      for (const timer of timers) clearTimeout(timer);
    }
  }
}

/** The tables of a large network would take the server's thread tens of milliseconds to copy for each new worker. */
function shared(network: Network): Network {
  const share = (table: Int32Array): Int32Array => {
    const copy = new Int32Array(new SharedArrayBuffer(table.byteLength));
    copy.set(table);
    return copy;
  };
  return { ...network, seconds: share(network.seconds), metres: share(network.metres) };
}
