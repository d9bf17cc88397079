// The learnt demand on today's network, by time of day.
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import type { State } from "../../model/state.js";
import type { LearnedDemand } from "../../settings/trained/trained.js";
import { boundedLead, type Stream, totalRate } from "./stream.js";

const HOURS = DAY_SECONDS / HOUR_SECONDS;

export class PastDemand {
  /** Of all past days: the orders, and the sum of one over their lead times. */
  readonly count: number = 0;
  readonly urgency: number = 0;
  /** The time of day by which the last order had come. */
  readonly endsAt: number;
  private readonly byHour: Stream[][] = Array.from({ length: HOURS }, () => []);
  private readonly rates: number[];

  /** A lane with a factory that the network lacks is left out. */
  constructor({ factories, days, cells }: LearnedDemand, { network, rules }: State) {
    const indexOf = new Map(network.factories.map(({ id }, index) => [id, index]));
    const own = factories.map((id) => indexOf.get(id));
    for (const [from, to, hour, orders, lead, quarters, handlingSeconds] of cells) {
      const [pickup, delivery] = [own[from], own[to]];
      if (pickup === undefined || delivery === undefined) continue;
      const [leadSeconds, rate] = [boundedLead(rules, lead), orders / days / HOUR_SECONDS];
      this.byHour[hour].push({
        pickup,
        delivery,
        noticeSeconds: 0,
        leadSeconds,
        quarters,
        loadingSeconds: handlingSeconds,
        unloadingSeconds: handlingSeconds,
        rate,
      });
      this.count += orders;
      this.urgency += orders / leadSeconds;
    }
    this.rates = this.byHour.map(totalRate);
    this.endsAt = (this.rates.findLastIndex((rate) => rate > 0) + 1) * HOUR_SECONDS;
  }

  ordersBetween(from: number, to: number): number {
    return hoursBetween(from, to).reduce((sum, [hour, seconds]) => sum + this.rates[hour] * seconds, 0);
  }

  /** With their mean rates over that time, multiplied by `scale`. */
  streamsBetween(from: number, to: number, scale: number): Stream[] {
    return hoursBetween(from, to).flatMap(([hour, seconds]) =>
      this.byHour[hour].map((stream) => ({ ...stream, rate: (stream.rate * scale * seconds) / (to - from) })),
    );
  }
}

function hoursBetween(from: number, to: number): [hourOfDay: number, seconds: number][] {
  const hours: [number, number][] = [];
  for (let start = from - (from % HOUR_SECONDS); start < to; start += HOUR_SECONDS) {
    hours.push([(start / HOUR_SECONDS) % HOURS, Math.min(to, start + HOUR_SECONDS) - Math.max(from, start)]);
  }
  return hours;
}

const kept = new WeakMap<LearnedDemand, Pick<State, "network" | "rules"> & { readonly past: PastDemand }>();

/** Undefined if nothing was learnt of this network. */
export function pastDemandOf(learned: LearnedDemand | undefined, state: State): PastDemand | undefined {
  if (!learned) return undefined;
  const { network, rules } = state;
  const last = kept.get(learned);
  const past = last?.network === network && last.rules === rules ? last.past : new PastDemand(learned, state);
  kept.set(learned, { network, rules, past });
  return past.count > 0 ? past : undefined;
}
