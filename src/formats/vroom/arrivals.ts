// The times that an answer shows for a route. The plan has whole seconds, with each leg rounded up, and starts as early
// as it can. VROOM's answers keep hundredths of a second, and set out as late as they can without ending later.
import type { Period } from "../../model/field-kinds.js";

/** In hundredths of a second. A route's last step is its end. */
export interface TimedStep {
  /** It starts within this. The plan's own start does. */
  readonly window: Period;
  readonly length: number;
  /** The whole leg that it ends or, for a break, that it lies on. */
  readonly leg: number;
  readonly isBreak: boolean;
}

export type Arrival = readonly [arrivesAt: number, startsAt: number];

export function arrivalsOf(steps: readonly TimedStep[], earliest: number): { setsOutAt: number; arrivals: Arrival[] } {
  const endOf = (setsOutAt: number): number => follow(steps, setsOutAt).at(-1)?.[1] ?? Infinity;
  const endsAt = endOf(earliest);
  let [setsOutAt, tooLate] = [earliest, endsAt + 1];
  while (tooLate - setsOutAt > 1) {
    const middle = Math.floor((setsOutAt + tooLate) / 2);
    if (endOf(middle) === endsAt) setsOutAt = middle;
    else tooLate = middle;
  }
  return { setsOutAt, arrivals: follow(steps, setsOutAt) };
}

/** Empty if a window is missed. */
function follow(steps: readonly TimedStep[], setsOutAt: number): Arrival[] {
  const arrivals: Arrival[] = [];
  let [time, driven] = [setsOutAt, 0];
  for (const { window, length, leg, isBreak } of steps) {
    const drive = isBreak ? Math.min(leg - driven, Math.max(0, window[0] - time)) : leg - driven;
    const startsAt = Math.max(time + drive, window[0]);
    if (startsAt > window[1]) return [];
    arrivals.push([time + drive, startsAt]);
    [time, driven] = [startsAt + length, isBreak ? driven + drive : 0];
  }
  return arrivals;
}
