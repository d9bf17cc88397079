import type { Clause } from "../clause.js";
import type { Outlook } from "../outlook.js";
import { costOfLateSeconds } from "./lateness.js";

/** A queue wastes a vehicle, which matters less the more are free. At an overloaded port it also fixes who goes first. */
function needOf({ demand, risk, pressure, fleetLoad }: Outlook): number {
  return pressure > 0 ? demand.evidence / 2 : risk ** 2 * fleetLoad;
}

export const queueing: Clause = {
  calls: (situation, { lambda3 }) => [
    ["setQueueing", costOfLateSeconds(situation, situation.outlook ? lambda3 * needOf(situation.outlook) : lambda3)],
  ],
};
