import { defineClause } from "../clause.js";

export const idleVehicle = defineClause({
  parameters: {
    lambda4: { about: "cost of an idle vehicle", defaults: { paper: 5, myopic: 0 }, least: 0, most: 1e6 },
  },
  calls: ({ facts }, { lambda4 }) => [["setIdleVehicle", Math.round(lambda4 * facts.unitsPerPoint)]],
});
