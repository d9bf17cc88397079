import type { KernelCall } from "../../engine/problem.js";
import { anticipateOnly } from "../../settings/parameter.js";
import { defineClause } from "../clause.js";
import { costOfLateSeconds } from "./lateness.js";

export const dockPrice = defineClause({
  parameters: {
    portPrice: anticipateOnly(3.2, "cost of a later second at a port, for each unit of the factory's overload"),
  },
  calls(situation, { portPrice }) {
    const price = costOfLateSeconds(situation) * portPrice;
    const scarcities = [...(situation.outlook?.portScarcity ?? [])].filter(([, scarcity]) => scarcity > 0);
    return [
      ["clearDockPrices"],
      ...scarcities.map(
        ([factory, scarcity]): KernelCall => ["setDockPrice", situation.placeOf[factory], price * scarcity],
      ),
    ];
  },
});
