import type { Epoch } from "../../compile/epoch.js";
import { travelSeconds } from "../../model/instance.js";

/** The paper's order of insertion: urgent pieces first, then by pickup factory, then the one with more slack. */
export function byUrgency(
  { state, pieces, facts }: Epoch,
  unplanned: readonly number[],
  urgencySeconds: number,
): number[] {
  return unplanned
    .map((piece) => {
      const { pickup, delivery } = pieces.all[piece].order;
      const { dueAt, handlingSeconds } = facts.pieces[piece];
      const slack = dueAt - facts.dockingSeconds - handlingSeconds - travelSeconds(state.network, pickup, delivery);
      return { piece, pickup, slack, canWait: Number(slack > urgencySeconds) };
    })
    .sort((a, b) => a.canWait - b.canWait || a.pickup - b.pickup || b.slack - a.slack)
    .map(({ piece }) => piece);
}
