import type { Clause } from "../clause.js";

export const holds: Clause = {
  // A published route starts at once.
  calls: (_, { lateCommitment }) => [["allowHolds", lateCommitment === 1]],
};
