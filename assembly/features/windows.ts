// A node with several windows is not served between them. Its first window's start is its release, and its last one's
// end its due time, so only the gaps are kept here.
import { pieceCount } from "../data/problem";
import { endSlotOf, firstSlotOf, placeOf } from "../route/activities";
import { slotNode } from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { openFrom } from "./opening-hours";

export let hasGaps: bool = false;
/** By node: its gaps, in rising order, each as its start and its end. */
let firstGap: Ints = newInts(0);
let endGap: Ints = newInts(0);
let gapFrom: Ints = newInts(0);
let gapTo: Ints = newInts(0);
let gapCount: i32 = 0;

export function allocateGaps(count: i32): void {
  hasGaps = count > 0;
  gapCount = 0;
  if (!hasGaps) return;
  firstGap = newInts(2 * pieceCount);
  endGap = newInts(2 * pieceCount);
  gapFrom = newInts(count);
  gapTo = newInts(count);
}

/** A node's gaps come one after the other. */
export function addGap(node: i32, from: i32, to: i32): void {
  if (endGap[node] === 0) firstGap[node] = gapCount;
  gapFrom[gapCount] = from;
  gapTo[gapCount++] = to;
  endGap[node] = gapCount;
}

/** As `outsideGaps`, but quick for a problem that has none. */
export function allowedFrom(stop: i32, time: i32): i32 {
  return hasGaps ? outsideGaps(stop, time) : openFrom(placeOf(stop), time);
}

/** The first moment from `time` on at which the stop's factory is open, and none of its nodes is between two windows. */
export function outsideGaps(stop: i32, time: i32): i32 {
  let allowed = time;
  for (let opensAt = NONE; allowed !== opensAt; ) {
    opensAt = openFrom(placeOf(stop), allowed);
    allowed = opensAt;
    for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
      for (let gap = firstGap[slotNode[slot]]; gap < endGap[slotNode[slot]]; gap++) {
        if (gapFrom[gap] <= allowed && allowed < gapTo[gap]) allowed = gapTo[gap];
      }
    }
  }
  return allowed;
}
