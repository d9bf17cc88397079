import type { Outlook } from "../anticipate/outlook.js";
import { defineClause } from "../clause.js";
import type { Epoch } from "../epoch.js";
import { anticipateOnly } from "../parameter.js";
import { costOfLateSeconds } from "./lateness.js";

function costOfSoftSecond(
  epoch: Epoch,
  { strain, pressure }: Outlook,
  { softCost, softCostRise }: Readonly<Record<"softCost" | "softCostRise", number>>,
): number {
  return costOfLateSeconds(epoch) * softCost * (strain + softCostRise * pressure);
}

export const softDue = defineClause({
  parameters: {
    softWindow: anticipateOnly(0.33, "share of the lead time before a due time in which a delivery already costs", 1),
    softCost: anticipateOnly(0.0045, "cost of a second in that window"),
    softCostRise: anticipateOnly(33, "how many times softCost each unit of the worst overload adds", 1000),
  },
  calls(situation, values) {
    const { outlook } = situation;
    if (!outlook) return [["setSoftDue", 0, 0]];
    const seconds = Math.round((values.softWindow * outlook.demand.leadSeconds) / (1 + outlook.pressure));
    return [["setSoftDue", costOfSoftSecond(situation, outlook, values), seconds]];
  },
});
