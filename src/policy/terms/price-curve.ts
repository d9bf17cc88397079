import { defineClause } from "../clause.js";

/** In lead times: until a price is full, how long it takes to fade, and how long after the last order it is gone. */
const RISE_LEADS = 0.55;
const FADE_LEADS = 2.8;
const GONE_LEADS = 0.5;

export const priceCurve = defineClause({
  parameters: {},
  calls({ outlook }) {
    if (!outlook) return [["setPriceCurve", 1, 1, 0]];
    const { leadSeconds, secondsLeft } = outlook.demand;
    const endsAt = Math.round(Math.max(0, secondsLeft + GONE_LEADS * leadSeconds));
    return [["setPriceCurve", RISE_LEADS * leadSeconds, FADE_LEADS * leadSeconds, endsAt]];
  },
});
