// A day's totals, as solutions and a suite's results store them.

import { amount, count, listOf, type objectOf, orElse, type Shape, text } from "../../json/schemas.js";
import type { Unassigned } from "../../model/fleet.js";
import type { Subcontracted } from "../../model/haulier.js";
import type { Rules } from "../../model/rules.js";
import { distancePoints, latenessPoints, type ScoreParts, type Totals } from "../../simulate/score.js";

/** Those of version 1, in both formats. */
export type FirstTotals = Pick<Totals, "score" | "distanceKm" | "tardinessSeconds" | "lateOrders" | "queuingSeconds">;

export const firstTotalsShape: Shape<FirstTotals> = {
  score: amount,
  distanceKm: amount,
  tardinessSeconds: amount,
  lateOrders: count,
  queuingSeconds: amount,
};

/** `object` says what becomes of other keys. */
export const totalsShape = (object: typeof objectOf): Shape<Totals> => ({
  ...firstTotalsShape,
  waitingSeconds: amount,
  overtimeSeconds: amount,
  unassigned: listOf(object<Unassigned>({ id: text, reason: text })),
  subcontracted: orElse(listOf(object<Subcontracted>({ id: text, price: amount })), []),
  scoreParts: object<ScoreParts>({
    distance: amount,
    lateness: amount,
    overtime: amount,
    fixed: amount,
    hourly: amount,
    haulier: orElse(amount, 0),
  }),
});

/** Version 1 knew no rule of a plant, so its score has two parts. */
export function fromFirstTotals(totals: FirstTotals, rules: Rules, fleetSize: number): Totals {
  const distance = distancePoints(rules, fleetSize, totals.distanceKm);
  const lateness = latenessPoints(rules, totals.tardinessSeconds);
  const scoreParts = { distance, lateness, overtime: 0, fixed: 0, hourly: 0, haulier: 0 };
  return { ...totals, waitingSeconds: 0, overtimeSeconds: 0, unassigned: [], subcontracted: [], scoreParts };
}
