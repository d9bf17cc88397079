import { defineClause } from "../clause.js";

export const distance = defineClause({
  parameters: {},
  calls: ({ state: { rules, vehicles }, facts }) => [
    ["setDistance", Math.round((facts.unitsPerPoint * rules.distanceWeight) / 1000 / vehicles.length)],
  ],
});
