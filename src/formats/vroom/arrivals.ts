// The times that an answer shows for a route. The plan has whole seconds, with each leg rounded up, and starts as early
// as it can. VROOM's answers keep hundredths of a second, and its plan mode sets out so that the route takes least time.
import type { Period } from "../../model/field-kinds.js";

/** In hundredths of a second. A route's last step is its end. */
export interface TimedStep {
  /** It starts within one of these, which are in rising order. */
  readonly windows: readonly Period[];
  readonly length: number;
  /** The whole leg that it ends or, for a break, that it lies on. */
  readonly leg: number;
  readonly isBreak: boolean;
}

export interface Timing {
  readonly setsOutAt: number;
  readonly endsAt: number;
  readonly arrivals: readonly (readonly [arrivesAt: number, startsAt: number])[];
  /** Over all steps. It never falls with a later start. */
  readonly windowsPassed: number;
}

/** The plan shows that the route can set out at `earliest`. Of equally quick timings, this is the first. */
export function quickestTiming(steps: readonly TimedStep[], earliest: number): Timing {
  const lengthOf = ({ setsOutAt, endsAt }: Timing): number => endsAt - setsOutAt;
  let best: Timing | undefined;
  // As long as every step keeps its window, the route is quickest if it sets out as late as it can without ending later.
  for (let first = follow(steps, earliest); first; ) {
    const { windowsPassed, endsAt } = first;
    const keepsWindows = (timing: Timing): boolean => timing.windowsPassed === windowsPassed;
    const quickest = latest(steps, first, (timing) => keepsWindows(timing) && timing.endsAt === endsAt);
    if (!best || lengthOf(quickest) < lengthOf(best)) best = quickest;
    if (best.arrivals.every(([arrivesAt, startsAt]) => arrivesAt === startsAt)) break;
    first = follow(steps, latest(steps, quickest, keepsWindows).setsOutAt + 1);
  }
  return best as Timing;
}

/** The last for which that holds, as it does for the `first` and all between. */
function latest(steps: readonly TimedStep[], first: Timing, holds: (timing: Timing) => boolean): Timing {
  let [last, tooLate] = [first, steps[steps.length - 1].windows[0][1] + 1];
  while (tooLate - last.setsOutAt > 1) {
    const middle = Math.floor((last.setsOutAt + tooLate) / 2);
    const timing = follow(steps, middle);
    if (timing && holds(timing)) last = timing;
    else tooLate = middle;
  }
  return last;
}

/** Undefined if some step misses its last window. */
function follow(steps: readonly TimedStep[], setsOutAt: number): Timing | undefined {
  const arrivals: [number, number][] = [];
  let [time, driven, windowsPassed] = [setsOutAt, 0, 0];
  for (const { windows, length, leg, isBreak } of steps) {
    const left = leg - driven;
    const window = windows.findIndex(([, to]) => time + (isBreak ? 0 : left) <= to);
    if (window < 0) return undefined;
    const [opensAt] = windows[window];
    const drive = isBreak ? Math.min(left, Math.max(0, opensAt - time)) : left;
    const startsAt = Math.max(time + drive, opensAt);
    arrivals.push([time + drive, startsAt]);
    [time, driven, windowsPassed] = [startsAt + length, isBreak ? driven + drive : 0, windowsPassed + window];
  }
  return { setsOutAt, endsAt: time, arrivals, windowsPassed };
}
