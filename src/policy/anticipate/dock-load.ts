import { largestCapacityQuarters } from "../../model/items.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

/**
 * For each factory of the problem, the share of its ports' time that recent orders would take if every stop moved
 * a full load. An order counts less by the factor e for each `memorySeconds` of its age.
 */
export function dockLoads({ state, problem, placeOf }: Epoch, demand: Demand, memorySeconds: number): number[] {
  const dockingPerQuarter =
    problem.dockingSeconds / largestCapacityQuarters(state.vehicles.map(({ vehicle }) => vehicle));
  const portSeconds = problem.portCounts.map(() => 0);
  for (const [createdAt, , pickup, delivery, quarters, handlingSeconds] of demand.orders) {
    const seconds =
      (handlingSeconds + quarters * dockingPerQuarter) * Math.exp((createdAt - state.now) / memorySeconds);
    portSeconds[placeOf[pickup]] += seconds;
    portSeconds[placeOf[delivery]] += seconds;
  }
  const countedSeconds = memorySeconds * (1 - Math.exp(-demand.spanSeconds / memorySeconds));
  return portSeconds.map((seconds, factory) => seconds / countedSeconds / problem.portCounts[factory]);
}
