import { defineClause } from "../clause.js";

export const lockedDestination = defineClause({
  parameters: {},
  calls: ({ policy }) => [["guardDestinations", policy !== "anticipate"]],
});
