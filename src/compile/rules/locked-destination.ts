import type { Clause } from "../clause.js";

export const lockedDestination: Clause = {
  calls: ({ policy }) => [["guardDestinations", policy !== "anticipate"]],
};
