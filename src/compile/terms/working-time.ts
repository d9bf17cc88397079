import type { Clause } from "../clause.js";
import { costOfLateSeconds } from "./lateness.js";

/** The cost of a vehicle's second at the worst shortage. */
const SHORTAGE_PRICE = 1.3;

export const workingTime: Clause = {
  calls(situation, { vehicleCost }) {
    const { strain = 0, shortage = 0 } = situation.outlook ?? {};
    const late = costOfLateSeconds(situation);
    const price = late * SHORTAGE_PRICE * shortage;
    // The orders to come miss only later time, until the shortage is so deep that no second is spare. A timed problem has no curve.
    const flatShare = situation.facts.timed ? 0.5 : shortage / 2;
    return [["setWorkingTime", late * vehicleCost * strain + flatShare * price, (1 - flatShare) * price]];
  },
};
