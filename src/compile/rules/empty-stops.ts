import { docksEmptyStops } from "../../model/rules.js";
import { defineClause } from "../clause.js";

export const emptyStops = defineClause({
  parameters: {},
  calls: ({ state }) => [["dockEmptyStops", docksEmptyStops(state.rules)]],
});
