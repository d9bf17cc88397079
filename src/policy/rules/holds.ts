import { defineClause } from "../clause.js";
import { anticipateOnly } from "../parameter.js";

export const holds = defineClause({
  parameters: {
    lateCommitment: {
      ...anticipateOnly(1, "1 publishes only what the next epoch needs, 0 whole routes", 1),
      whole: true,
    },
  },
  // A published route starts at once.
  calls: (_, { lateCommitment }) => [["allowHolds", lateCommitment === 1]],
});
