// What `changeCost` is a share of. Costs differ a thousandfold between a quiet day and a tight one, and so do the
// small gains for which a search would break a promise.
import type { Epoch } from "../../compile/epoch.js";
import { costOfLateSeconds } from "../../compile/features/feature.js";
import type { Engine } from "../../engine/engine.js";

/** So that real lateness soon outweighs a promise. */
const MOST_LATE_SECONDS = 40;

/** In the kernel's units: the loaded plan's cost for each load still to be fetched, apart from its `lateSeconds`. */
export function costOfAnOpenLoad(engine: Engine, epoch: Epoch, lateSeconds: number): number {
  const loads = Math.max(1, epoch.pieces.openCount);
  const onTime = (engine.cost - costOfLateSeconds(epoch, lateSeconds)) / loads;
  return Math.max(1, engine.drivingCost / loads, Math.min(onTime, costOfLateSeconds(epoch, MOST_LATE_SECONDS)));
}
