import { type AnySettings, type Job, methodOf, takesSeedAndEffort } from "../jobs/job.js";

/** Rough guesses that hold only until a method's first job has been timed. */
const GROWTH_WITH_ORDERS = 1.5;
const FIRST_SECONDS_PER_WORK = 1e-4;

type Dials = Pick<AnySettings, "policy" | "engine" | "effort" | "timeLimitSeconds" | "code">;

interface Timing {
  seconds: number;
  work: number;
}

/** Guesses a job's time from the timed jobs of the same method that are nearest in size. */
export class TimeEstimate {
  /** By method and engine, then by number of orders. */
  private readonly timings = new Map<string, Map<number, Timing>>();

  learn(orders: number, settings: Dials, seconds: number): void {
    const bySize = this.timings.get(kindOf(settings)) ?? new Map<number, Timing>();
    const known = bySize.get(orders) ?? { seconds: 0, work: 0 };
    bySize.set(orders, { seconds: known.seconds + seconds, work: known.work + workOf(orders, settings) });
    this.timings.set(kindOf(settings), bySize);
  }

  seconds({ instance, settings }: Job): number {
    const orders = instance.orders.length;
    let secondsPerWork = FIRST_SECONDS_PER_WORK;
    let nearest = Number.POSITIVE_INFINITY;
    for (const [size, { seconds, work }] of this.timings.get(kindOf(settings)) ?? []) {
      const distance = Math.abs(Math.log((size + 1) / (orders + 1)));
      if (distance < nearest) [nearest, secondsPerWork] = [distance, seconds / work];
    }
    return secondsPerWork * workOf(orders, settings);
  }

  /** Ties keep their order, so that an instance's settings end together and a suite stopped early has whole rows. */
  longestFirst(jobs: readonly Job[]): Job[] {
    const seconds = new Map(jobs.map((job) => [job, this.seconds(job)]));
    return jobs.toSorted((a, b) => (seconds.get(b) ?? 0) - (seconds.get(a) ?? 0));
  }

  /** `running` gives the seconds that each job under way has had so far. */
  secondsLeft(open: Iterable<Job>, running: ReadonlyMap<Job, number>, jobsAtOnce: number): number {
    let [total, longest] = [0, 0];
    for (const job of open) {
      const left = Math.max(0, this.seconds(job) - (running.get(job) ?? 0));
      total += left;
      longest = Math.max(longest, left);
    }
    return Math.max(longest, total / jobsAtOnce);
  }

  get hasTimings(): boolean {
    return this.timings.size > 0;
  }
}

function kindOf({ policy, engine, code }: Dials): string {
  return `${code ?? methodOf(policy)} ${engine}`;
}

function workOf(orders: number, { policy, effort = 0, timeLimitSeconds = 0 }: Dials): number {
  if (policy === "solve" && timeLimitSeconds > 0) return timeLimitSeconds / FIRST_SECONDS_PER_WORK;
  // Even at effort 0 a day takes some time.
  return (orders + 1) ** GROWTH_WITH_ORDERS * (takesSeedAndEffort(policy) ? effort + 0.01 : 1);
}
