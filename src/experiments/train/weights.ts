import type { ParameterName } from "../../settings/parameters.js";

/** The parameters that `dockroute train` fits. Each is a positive scale, so it is searched by factors. */
export const TRAINED_WEIGHTS: readonly ParameterName[] = [
  "shortageWeight",
  "vehicleCost",
  "portPrice",
  "lambda3",
  "softCost",
  "softWindow",
  "standby",
];
