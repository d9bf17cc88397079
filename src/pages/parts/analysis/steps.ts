import { countLeading, maxOf } from "./numbers.js";

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A count through the day: `values[i]` holds from `times[i]` until the next time. It is 0 outside them. */
export class Steps {
  private readonly integrals: number[] = [0];

  private constructor(
    readonly times: readonly number[],
    readonly values: readonly number[],
  ) {
    for (let step = 1; step < times.length; step++) {
      this.integrals.push(this.integrals[step - 1] + values[step - 1] * (times[step] - times[step - 1]));
    }
  }

  /** How many of the spans cover each moment. */
  static counting(spans: readonly Span[]): Steps {
    const changes = new Map<number, number>();
    for (const { from, to } of spans) {
      changes.set(from, (changes.get(from) ?? 0) + 1);
      changes.set(to, (changes.get(to) ?? 0) - 1);
    }
    const times = [...changes.keys()].sort((a, b) => a - b);
    const values: number[] = [];
    for (const time of times) values.push((values.at(-1) ?? 0) + (changes.get(time) ?? 0));
    return new Steps(times, values);
  }

  /** `change` must keep 0 as 0. */
  map(change: (value: number) => number): Steps {
    return new Steps(this.times, this.values.map(change));
  }

  at(time: number): number {
    return this.values[this.stepAt(time)] ?? 0;
  }

  get peak(): number {
    return maxOf(this.values, (value) => value);
  }

  peakDuring({ from, to }: Span): number {
    const end = countLeading(this.times, (start) => start < to);
    return maxOf(this.values.slice(Math.max(0, this.stepAt(from)), end), (value) => value);
  }

  /** The count multiplied by seconds, over the whole day. */
  get total(): number {
    return this.integrals[this.integrals.length - 1];
  }

  totalDuring({ from, to }: Span): number {
    return this.totalUntil(to) - this.totalUntil(from);
  }

  private totalUntil(time: number): number {
    const step = this.stepAt(time);
    return step < 0 ? 0 : this.integrals[step] + this.values[step] * (time - this.times[step]);
  }

  private stepAt(time: number): number {
    return countLeading(this.times, (start) => start <= time) - 1;
  }
}
