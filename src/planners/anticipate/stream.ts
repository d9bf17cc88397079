import { DAY_SECONDS } from "../../model/limits.js";
import type { Rules } from "../../model/rules.js";

/** Orders of one kind, and how many of them become ready in a second. */
export interface Stream {
  readonly pickup: number;
  readonly delivery: number;
  /** How long such an order is known before it can be loaded, and how long it has from then on. */
  readonly noticeSeconds: number;
  readonly leadSeconds: number;
  readonly quarters: number;
  readonly loadingSeconds: number;
  readonly unloadingSeconds: number;
  readonly rate: number;
}

/** Work can go on after the last orders have come, for about this share of the time that they can wait. */
export const USABLE_SLACK = 0.5;

export function totalRate(streams: readonly Stream[]): number {
  return streams.reduce((sum, { rate }) => sum + rate, 0);
}

/** No order can be served sooner, and the policy looks no further. */
export function boundedLead({ dockingSeconds, epochSeconds }: Rules, seconds: number): number {
  return Math.max(Math.min(seconds, DAY_SECONDS), dockingSeconds + epochSeconds);
}
