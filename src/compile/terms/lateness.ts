import { HOUR_SECONDS } from "../../model/rules.js";
import type { Clause } from "../clause.js";
import type { Epoch } from "../epoch.js";

/** The cost of that many late seconds, as a whole number: the yardstick of the other terms. */
export function costOfLateSeconds({ state, facts }: Epoch, seconds = 1): number {
  return Math.round(seconds * ((facts.unitsPerPoint * state.rules.latenessWeight) / HOUR_SECONDS));
}

export const lateness: Clause = {
  calls: (epoch) => [["setLateness", costOfLateSeconds(epoch)]],
};
