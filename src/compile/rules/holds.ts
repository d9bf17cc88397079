import { anticipateOnly } from "../../settings/parameter.js";
import { defineClause } from "../clause.js";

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
