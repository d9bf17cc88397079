import type { KernelCall } from "../../engine/problem.js";
import { defineClause } from "../clause.js";
import { anticipateOnly } from "../parameter.js";
import { costOfLateSeconds } from "./lateness.js";

/** Port time takes this many lead times to reach its full price, and to lose it by the time the last order is due. */
const RISE_LEADS = 0.6;
const FADE_LEADS = 1.6;

export const dockPrice = defineClause({
  parameters: {
    portPrice: anticipateOnly(2.9, "cost of a later second at a port, for each unit of the factory's overload"),
  },
  calls(situation, { portPrice }) {
    if (!situation.outlook) return [["setDockPriceCurve", 1, 1, 0]];
    const { demand, overloads } = situation.outlook;
    const { leadSeconds, secondsLeft } = demand;
    const endsAt = Math.round(Math.max(0, secondsLeft + leadSeconds));
    const price = costOfLateSeconds(situation) * portPrice;
    return [
      ["setDockPriceCurve", RISE_LEADS * leadSeconds, FADE_LEADS * leadSeconds, endsAt],
      ...overloads.map((overload, factory): KernelCall => ["setDockPrice", factory, price * overload]),
    ];
  },
});
