import type { KernelCall } from "../../engine/problem.js";
import { capacityGrams, totalGrams } from "../../model/items.js";
import type { Clause } from "../clause.js";

export const weight: Clause = {
  calls({ state: { vehicles }, pieces }) {
    const binds =
      vehicles.some(({ vehicle }) => vehicle.maxWeightKg !== undefined) &&
      pieces.all.some(({ order }) => order.weightKg);
    if (!binds) return [["weighLoads", false]];
    return [
      ["weighLoads", true],
      ...pieces.all.map(({ items }, piece): KernelCall => ["setPieceGrams", piece, totalGrams(items)]),
      ...vehicles.map(
        ({ vehicle, carrying }, index): KernelCall => [
          "setSpareGrams",
          index,
          capacityGrams(vehicle) - totalGrams(carrying),
        ],
      ),
    ];
  },
};
