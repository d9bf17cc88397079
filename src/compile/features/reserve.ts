import type { KernelCall } from "../../engine/problem.js";
import { Fleet } from "../../model/fleet.js";
import type { Vehicle } from "../../model/instance.js";
import type { Feature } from "./feature.js";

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

/** Counts, over all the kinds, in how many dimensions and pieces of equipment a vehicle can take more. */
function advantagesOver({ kinds, dimensions }: Fleet): (vehicle: Vehicle) => number {
  const capacities = kinds.map((kind) => dimensions.capacityOf(kind));
  const smaller = capacities[0].map((_, dimension) => ranksOf(capacities.map((capacity) => capacity[dimension])));
  const lacking = new Map<string, number>();
  for (const word of kinds.flatMap(wordsOf)) lacking.set(word, (lacking.get(word) ?? kinds.length) - 1);
  return (vehicle) =>
    dimensions.capacityOf(vehicle).reduce((sum, room, dimension) => sum + (smaller[dimension].get(room) ?? 0), 0) +
    wordsOf(vehicle).reduce((sum, word) => sum + (lacking.get(word) ?? 0), 0);
}

export const reserve: Feature = ({ state, facts, outlook }) => {
  const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
  const fleet = outlook && new Fleet(vehicles);
  if (!fleet || fleet.kinds.length < 2) return [["clearReserves"]];
  const unit = (POINTS_FOR_A_STOP * facts.unitsPerPoint) / fleet.kinds.length;
  const advantagesOf = advantagesOver(fleet);
  const calls = vehicles.map((vehicle, index): KernelCall => ["setReserve", index, unit * advantagesOf(vehicle)]);
  return [["clearReserves"], ...calls];
};
