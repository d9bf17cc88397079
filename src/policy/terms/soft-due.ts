import type { Outlook } from "../anticipate/outlook.js";
import { defineClause } from "../clause.js";
import { anticipateOnly } from "../parameter.js";
import { costOfLateSeconds } from "./lateness.js";

/** Multiples of `softCost`: with no evidence, which only settles ties; on an easy day; once deliveries are tight; and in a shortage. */
const TIE_RISK = 0.0001;
const EASY_RISK = 0.1;
const TIGHT_RISK = 3;
const SHORTAGE_RISK = 20;
/** The share of tight deliveries at which the risk has reached `TIGHT_RISK`. */
const FIRST_SIGNS = 0.065;
/** How fast the window narrows with overload, when there is no time left to keep in hand. */
const NARROWING = 3;

function riskOf({ trust, tight, shortage, pressure }: Outlook, softCostRise: number): number {
  const usual = Math.min(TIGHT_RISK, EASY_RISK + (TIGHT_RISK * tight) / FIRST_SIGNS);
  return TIE_RISK + trust * usual + SHORTAGE_RISK * shortage + softCostRise * pressure;
}

export const softDue = defineClause({
  parameters: {
    softWindow: anticipateOnly(0.38, "share of the lead time before a due time in which a delivery already costs", 1),
    softCost: anticipateOnly(0.0045, "cost of a second in that window"),
    softCostRise: anticipateOnly(30, "how many times softCost each unit of the worst overload adds", 1000),
  },
  calls(situation, values) {
    const { outlook } = situation;
    if (!outlook) return [["setSoftDue", 0, 0]];
    const seconds = Math.round((values.softWindow * outlook.demand.leadSeconds) / (1 + NARROWING * outlook.pressure));
    const cost = costOfLateSeconds(situation) * values.softCost * riskOf(outlook, values.softCostRise);
    return [["setSoftDue", cost, seconds]];
  },
});
