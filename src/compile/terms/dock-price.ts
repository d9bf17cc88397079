import type { KernelCall } from "../../engine/problem.js";
import type { Clause } from "../clause.js";
import { costOfLateSeconds } from "./lateness.js";

export const dockPrice: Clause = {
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
};
