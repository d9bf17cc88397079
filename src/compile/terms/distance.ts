import type { Clause } from "../clause.js";

export const distance: Clause = {
  calls: ({ state: { rules, vehicles }, facts }) => [
    ["setDistance", Math.round((facts.unitsPerPoint * rules.distanceWeight) / 1000 / vehicles.length)],
  ],
};
