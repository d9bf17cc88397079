import { DAY_SECONDS, type Rules } from "../../model/rules.js";

/** Orders of one kind, and how many of them come in a second. */
export interface Stream {
  readonly pickup: number;
  readonly delivery: number;
  readonly leadSeconds: number;
  readonly quarters: number;
  readonly handlingSeconds: number;
  readonly rate: number;
}

export function totalRate(streams: readonly Stream[]): number {
  return streams.reduce((sum, { rate }) => sum + rate, 0);
}

/** No order can be served sooner, and the policy looks no further. */
export function boundedLead({ dockingSeconds, epochSeconds }: Rules, seconds: number): number {
  return Math.max(Math.min(seconds, DAY_SECONDS), dockingSeconds + epochSeconds);
}
