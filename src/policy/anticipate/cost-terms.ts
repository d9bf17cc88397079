// The prices that stand for the future. Each is a multiple of the cost of a late second, and each time is a multiple
// of the lead time, so that they carry over to other networks and rules.
import type { Anticipation } from "../../engine/problem.js";
import type { Epoch } from "../epoch.js";
import type { AllParameters } from "../parameters.js";
import type { Demand } from "./demand.js";
import { dockLoads } from "./dock-load.js";
import { nearbyVehiclesOf } from "./nearby.js";
import { standbyOf } from "./standby.js";

/** Port time takes this long to reach its full price, and this long to lose it by the time the last order is due. */
const PRICE_RISE_LEADS = 0.6;
const PRICE_FADE_LEADS = 1.6;
/** With no vehicle to spare, time costs this much more, and standing by counts this much less. */
const SCARCITY_EFFECT = 1.5;
/** An idle vehicle among many is not missed, so a small risk is then worth its trip. */
const STANDBY_PER_SPARE_VEHICLE = 0.3;
/** Beyond this the day is lost, and higher prices would only put orders off. */
const MOST_OVERLOAD = 1;
/** Up to about this fleet, a move disturbs so much of the plan that patching its record saves no time. */
const MOST_VEHICLES_TO_RECORD_WHOLE = 100;

export function anticipationOf(
  epoch: Epoch,
  demand: Demand,
  spareVehicles: number,
  parameters: AllParameters,
): Anticipation {
  const { problem } = epoch;
  const { lateSecond } = problem.weights;
  const { leadSeconds, secondsLeft } = demand;
  const overloads = dockLoads(epoch, demand).map((load) =>
    Math.min(MOST_OVERLOAD, Math.max(0, load - parameters.loadThreshold)),
  );
  const pressure = Math.max(...overloads);
  const strain = 1 + SCARCITY_EFFECT / (1 + spareVehicles);
  return {
    busySecond: lateSecond * parameters.vehicleCost * strain,
    // A published route starts at once.
    allowsHolds: parameters.lateCommitment === 1,
    softSecond: lateSecond * parameters.softCost * (strain + parameters.softCostRise * pressure),
    softSeconds: Math.round((parameters.softWindow * leadSeconds) / (1 + pressure)),
    dockPrices: {
      portSecond: overloads.map((overload) => lateSecond * parameters.portPrice * overload),
      riseSeconds: PRICE_RISE_LEADS * leadSeconds,
      fadeSeconds: PRICE_FADE_LEADS * leadSeconds,
      endsAt: Math.round(Math.max(0, secondsLeft + leadSeconds)),
    },
    standby: standbyOf(epoch, demand, (parameters.standby * (1 + STANDBY_PER_SPARE_VEHICLE * spareVehicles)) / strain),
    nearbyVehicles: nearbyVehiclesOf(problem),
    patchesRecord: problem.vehicles.length > MOST_VEHICLES_TO_RECORD_WHOLE,
  };
}
