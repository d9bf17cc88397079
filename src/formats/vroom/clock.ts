// A problem's times as an instance's. They may be timestamps, far beyond the horizon that an instance has.
import type { JsonFault } from "../../json/json-shape.js";
import type { Period } from "../../model/field-kinds.js";
import { DAY_SECONDS, LIMITS } from "../../model/limits.js";
import type { VroomProblem } from "./input.js";
import type { Path, Task } from "./parts.js";

/** Windows open within so long of each other. The rest of the horizon is room for work before and after. */
const MOST_SPAN_SECONDS = 300 * DAY_SECONDS;
/** A vehicle without a window may set out so long before the first that opens. */
const LEAD_SECONDS = 30 * DAY_SECONDS;

/** The window of whatever states none. */
export const ALL_TIME: Period = [0, Infinity];

export class Clock {
  /** The problem's time at the instance's first midnight. */
  readonly origin: number;
  readonly faults: JsonFault[] = [];

  constructor({ vehicles }: VroomProblem, tasks: readonly Task[]) {
    const windows: [Period, Path][] = [];
    const add = (all: readonly Period[] = [], owner: Path): void => {
      for (const [index, window] of all.entries()) windows.push([window, [...owner, "time_windows", index]]);
    };
    for (const { given, path } of tasks) add(given.time_windows, path);
    for (const [index, { time_window, breaks = [] }] of vehicles.entries()) {
      if (time_window) windows.push([time_window, ["vehicles", index, "time_window"]]);
      for (const [place, pause] of breaks.entries()) add(pause.time_windows, ["vehicles", index, "breaks", place]);
    }
    const lastOpening = windows.reduce((last, [[from]]) => Math.max(last, from), 0);
    const firstStart = Math.min(...vehicles.map(({ time_window = [0] }) => time_window[0]));
    let first = lastOpening;
    for (const [[from, to], path] of windows) {
      // A window that opened long ago is simply open, and one that closed before any vehicle starts is simply missed.
      if (from >= lastOpening - MOST_SPAN_SECONDS) first = Math.min(first, from);
      else if (to >= lastOpening - MOST_SPAN_SECONDS) first = Math.min(first, to);
      else if (to >= firstStart) {
        const expected = `expected at most ${MOST_SPAN_SECONDS} s before the last window opens, at ${lastOpening}`;
        this.faults.push({ path: [...path, 1], expected });
      }
    }
    const earliest = lastOpening <= MOST_SPAN_SECONDS ? 0 : Math.max(firstStart, first - LEAD_SECONDS);
    this.origin = earliest - (earliest % DAY_SECONDS);
  }

  /** Cut to the horizon. One that is over before the first midnight stays so. */
  windowOf([from, to]: Period): Period {
    const within = (time: number): number => Math.max(-1, Math.min(time - this.origin, LIMITS.horizonSeconds));
    return [Math.min(Math.max(0, within(from)), within(to)), within(to)];
  }

  windowsOf(windows: readonly Period[]): Period[] {
    return windows.map((window) => this.windowOf(window)).sort(([a], [b]) => a - b);
  }
}
