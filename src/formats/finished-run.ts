// The one shape of a result. What the library, the server and `--json` give out are views of it.

import type { SearchRecord } from "../engine/profile.js";
import type { EventfulInstance } from "../model/events.js";
import type { Goals } from "../model/foresight.js";
import type { StoredSettings } from "../settings/stored-settings.js";
import type { Totals } from "../simulate/score.js";
import type { Day } from "../simulate/simulate.js";
import type { Remarks } from "./solution/solution.js";

export interface Timing {
  /** In how many epochs the time limit stopped the search. Above 0, the result depends on the machine's speed. */
  readonly epochsCutShort: number;
  readonly wallSeconds: number;
}

/** A day that was simulated with any policy, or solved. */
export interface FinishedRun<Settings = StoredSettings> extends Timing, SearchRecord {
  /** The day's items point to the orders of this copy. */
  readonly instance: EventfulInstance;
  readonly settings: Settings;
  /** Present if the day was known in advance. */
  readonly goals?: Goals;
  readonly day: Day;
  /** Present if a planner gave the plan, or the one that it went on from. */
  readonly given?: Omit<Remarks, "causes"> & { readonly locks: ReadonlySet<string>; readonly start?: number };
}

/** Its figures alone, as a suite stores them. */
export interface Outcome extends Totals, Timing {
  readonly epochs: number;
  /** Present if the day was known in advance. */
  readonly vehiclesUsed?: number;
}

export function totalsIn({ visits: _visits, epochs: _epochs, ...totals }: Day): Totals {
  return totals;
}

export function outcomeOf({ day, epochsCutShort, wallSeconds }: FinishedRun<unknown>): Outcome {
  return { ...totalsIn(day), epochs: day.epochs.length, epochsCutShort, wallSeconds };
}
