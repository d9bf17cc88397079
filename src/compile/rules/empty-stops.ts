import { docksEmptyStops } from "../../model/rules.js";
import type { Clause } from "../clause.js";

export const emptyStops: Clause = {
  calls: ({ state }) => [["dockEmptyStops", docksEmptyStops(state.rules)]],
};
