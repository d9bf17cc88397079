import { defineClause } from "../clause.js";
import { costOfLateSeconds } from "./lateness.js";

export const queueing = defineClause({
  parameters: {
    lambda3: {
      about: "cost of a second in a dock queue, as a multiple of a second of lateness",
      defaults: { anticipate: 0.45, paper: 0.5, myopic: 0 },
      least: 0,
      most: 100,
    },
  },
  calls: (epoch, { lambda3 }) => [["setQueueing", costOfLateSeconds(epoch, lambda3)]],
});
