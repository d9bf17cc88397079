import type { Clause } from "../clause.js";

export const idleVehicle: Clause = {
  calls: ({ facts }, { lambda4 }) => [["setIdleVehicle", Math.round(lambda4 * facts.unitsPerPoint)]],
};
