import { defineClause } from "../clause.js";
import { anticipateOnly } from "../parameter.js";
import { costOfLateSeconds } from "./lateness.js";

export const workingTime = defineClause({
  parameters: { vehicleCost: anticipateOnly(0.004, "cost of a second that a vehicle works") },
  calls: (situation, { vehicleCost }) => [
    ["setWorkingTime", costOfLateSeconds(situation) * vehicleCost * (situation.outlook?.strain ?? 0)],
  ],
});
