import type { KernelCall } from "../../engine/problem.js";
import { Fleet } from "../../model/fleet.js";
import type { Vehicle } from "../../model/instance.js";
import type { Clause } from "../clause.js";

/** In points for a stop of the most useful vehicle: about a metre's worth, so that it only settles ties. */
const POINTS_FOR_A_STOP = 1e-4;

/** For each of the values, how many are smaller. */
function ranksOf(values: number[]): Map<number, number> {
  const falling = values.sort((a, b) => b - a || 0);
  return new Map(falling.map((value, place) => [value, values.length - 1 - place]));
}

function wordsOf({ equipment = [] }: Vehicle): string[] {
  return [...new Set(equipment.map((word) => word.toLowerCase()))];
}

/** Counts, over all the kinds, in how many of size, weight and equipment a vehicle can take more. */
function advantagesOver(kinds: readonly Vehicle[]): (vehicle: Vehicle) => number {
  const smaller = ranksOf(kinds.map(({ capacity }) => capacity));
  const weaker = ranksOf(kinds.map(({ maxWeightKg = Infinity }) => maxWeightKg));
  const lacking = new Map<string, number>();
  for (const word of kinds.flatMap(wordsOf)) lacking.set(word, (lacking.get(word) ?? kinds.length) - 1);
  return (vehicle) =>
    (smaller.get(vehicle.capacity) ?? 0) +
    (weaker.get(vehicle.maxWeightKg ?? Infinity) ?? 0) +
    wordsOf(vehicle).reduce((sum, word) => sum + (lacking.get(word) ?? 0), 0);
}

export const reserve: Clause = {
  calls({ state, facts, outlook }) {
    const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
    const kinds = outlook ? new Fleet(vehicles).kinds : [];
    if (kinds.length < 2) return [["clearReserves"]];
    const unit = (POINTS_FOR_A_STOP * facts.unitsPerPoint) / kinds.length;
    const advantagesOf = advantagesOver(kinds);
    const calls = vehicles.map((vehicle, index): KernelCall => ["setReserve", index, unit * advantagesOf(vehicle)]);
    return [["clearReserves"], ...calls];
  },
};
