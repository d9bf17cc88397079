// Where waiting costs nothing, the search would pile orders up for days to save a kilometre.
import type { Epoch } from "../../compile/epoch.js";
import { hasDeadline, wantedBy } from "../../model/deadlines.js";
import { pickupTimes } from "../../model/windows.js";

/** Of the cost of lateness. By default that is a point for an hour, which never outweighs a real deadline. */
const HASTE = 1e-4;

/** An order without a deadline costs a little once it has waited for hours. The score knows nothing of that. */
export function withHaste(epoch: Epoch): Epoch {
  const { state, pieces, facts } = epoch;
  if (pieces.all.every(({ order }) => hasDeadline(order))) return epoch;
  const hastened = facts.pieces.map((piece, index) => {
    const { order } = pieces.all[index];
    // One priority prices both ends, and a latest pickup hastens the order anyway.
    if (hasDeadline(order) || pickupTimes(order).deadline < Infinity) return piece;
    return { ...piece, dueAt: wantedBy(order) - state.now, priority: HASTE * (order.priority ?? 1) };
  });
  return { ...epoch, facts: { ...facts, pieces: hastened } };
}
