import type { Outlook } from "../../planners/anticipate/outlook.js";
import { defineClause } from "../clause.js";
import { costOfLateSeconds } from "./lateness.js";

/** A queue wastes a vehicle, which matters less the more are free. At an overloaded port it also fixes who goes first. */
function needOf({ demand, risk, pressure, fleetLoad }: Outlook): number {
  return pressure > 0 ? demand.evidence / 2 : risk ** 2 * fleetLoad;
}

export const queueing = defineClause({
  parameters: {
    lambda3: {
      about: "cost of a second in a dock queue, as a multiple of a second of lateness",
      defaults: { anticipate: 0.5, paper: 0.5, myopic: 0 },
      least: 0,
      most: 100,
    },
  },
  calls: (situation, { lambda3 }) => [
    ["setQueueing", costOfLateSeconds(situation, situation.outlook ? lambda3 * needOf(situation.outlook) : lambda3)],
  ],
});
