import type { Clause } from "../clause.js";
import type { Outlook } from "../outlook.js";
import { costOfLateSeconds } from "./lateness.js";

/** Multiples of `softCost`: with no risk, which only settles ties; and in the worst shortage. A full risk adds 1. */
const TIE_PREMIUM = 0.0001;
const SHORTAGE_PREMIUM = 20;
/** Below 1, so that at the start of a shortage a margin is worth more than the vehicle's time that it takes. */
const SHORTAGE_POWER = 0.7;
/** How fast the window narrows with overload, when there is no time left to keep in hand. */
const NARROWING = 2;

function premiumOf({ risk, shortage, pressure }: Outlook, softCostRise: number): number {
  return TIE_PREMIUM + risk + SHORTAGE_PREMIUM * shortage ** SHORTAGE_POWER + softCostRise * pressure;
}

export const softDue: Clause = {
  calls(situation, values) {
    const { outlook } = situation;
    if (!outlook) return [["setSoftDue", 0, 0]];
    const seconds = Math.round((values.softWindow * outlook.demand.leadSeconds) / (1 + NARROWING * outlook.pressure));
    const cost = costOfLateSeconds(situation) * values.softCost * premiumOf(outlook, values.softCostRise);
    return [["setSoftDue", cost, seconds]];
  },
};
