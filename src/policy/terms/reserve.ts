import type { KernelCall } from "../../engine/problem.js";
import { Fleet } from "../../model/fleet.js";
import type { Vehicle } from "../../model/instance.js";
import { defineClause } from "../clause.js";

/** In points for a stop of the most useful vehicle: about a metre's worth, so that it only settles ties. */
const POINTS_FOR_A_STOP = 1e-4;

/** In how many of size, weight and equipment the vehicle can take more than the other. */
function advantages(vehicle: Vehicle, other: Vehicle): number {
  const { capacity, maxWeightKg = Infinity, equipment = [] } = vehicle;
  const extras = equipment.filter((word) => !other.equipment?.includes(word));
  return Number(capacity > other.capacity) + Number(maxWeightKg > (other.maxWeightKg ?? Infinity)) + extras.length;
}

export const reserve = defineClause({
  parameters: {},
  calls({ state, facts, outlook }) {
    const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
    const kinds = outlook ? new Fleet(vehicles).kinds : [];
    if (kinds.length < 2) return [["clearReserves"]];
    const unit = (POINTS_FOR_A_STOP * facts.unitsPerPoint) / kinds.length;
    const calls = vehicles.map((vehicle, index): KernelCall => {
      return ["setReserve", index, unit * kinds.reduce((sum, other) => sum + advantages(vehicle, other), 0)];
    });
    return [["clearReserves"], ...calls];
  },
});
