import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

/** An order counts less by the factor e for each this many lead times of its age. */
const MEMORY_LEADS = 1.6;

/** For each factory of the problem, the share of its port time that recent orders would take, moved in full loads. */
export function dockLoads({ state, facts, pieces, placeOf }: Epoch, demand: Demand): number[] {
  const memorySeconds = MEMORY_LEADS * demand.leadSeconds;
  const dockingPerQuarter = facts.dockingSeconds / pieces.mostQuarters;
  const portSeconds = facts.portCounts.map(() => 0);
  for (const [createdAt, , pickup, delivery, quarters, handlingSeconds] of demand.orders) {
    const seconds =
      (handlingSeconds + quarters * dockingPerQuarter) * Math.exp((createdAt - state.now) / memorySeconds);
    portSeconds[placeOf[pickup]] += seconds;
    portSeconds[placeOf[delivery]] += seconds;
  }
  const countedSeconds = memorySeconds * (1 - Math.exp(-demand.spanSeconds / memorySeconds));
  return portSeconds.map((seconds, factory) => seconds / countedSeconds / facts.portCounts[factory]);
}
