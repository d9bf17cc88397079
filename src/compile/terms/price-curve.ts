import type { Clause } from "../clause.js";
import type { Epoch } from "../epoch.js";
import type { Outlook } from "../outlook.js";

/** In lead times: until a price is full, how long it takes to fade, and how long after the last order it is gone. */
const RISE_LEADS = 0.55;
const FADE_LEADS = 2.8;
const GONE_LEADS = 0.5;
/** Where ports are what is scarce, a new order gets one after about so many stops with a full load. */
const RISE_STOPS = 2.4;

function riseSeconds({ facts }: Epoch, { demand, pressure, pressedStopSeconds, shortage }: Outlook): number {
  if (pressure <= shortage) return RISE_LEADS * demand.leadSeconds;
  return Math.min(demand.leadSeconds, Math.max(facts.epochSeconds, RISE_STOPS * pressedStopSeconds));
}

export const priceCurve: Clause = {
  calls(situation) {
    const { outlook } = situation;
    if (!outlook) return [["setPriceCurve", 1, 1, 0]];
    const { leadSeconds, secondsLeft } = outlook.demand;
    const endsAt = Math.round(Math.max(0, secondsLeft + GONE_LEADS * leadSeconds));
    return [["setPriceCurve", riseSeconds(situation, outlook), FADE_LEADS * leadSeconds, endsAt]];
  },
};
