// The prices that stand for the future. Each is a multiple of the cost of a late second, each time a share of the lead time.
import type { Anticipation, Problem } from "../../engine/problem.js";
import { K } from "../../engine/search.js";
import type { Epoch } from "../epoch.js";
import type { AllParameters } from "../parameters.js";
import type { Demand } from "./demand.js";
import { dockLoads } from "./dock-load.js";
import { standbyOf } from "./standby.js";

/** A step of the search draws from this many vehicles around a factory, however large the fleet. */
const NEARBY_VEHICLES = 100;

export function anticipationOf(
  epoch: Epoch,
  demand: Demand,
  spareVehicles: number,
  parameters: AllParameters,
): Anticipation {
  const { problem } = epoch;
  const { lateSecond } = problem.weights;
  const { leadSeconds, secondsLeft } = demand;
  const overloads = dockLoads(epoch, demand, (K.memory ?? 1.6) * leadSeconds).map((load) =>
    Math.max(0, load - parameters.loadThreshold),
  );
  const pressure = Math.min(K.mostPressure ?? 1, Math.max(...overloads));
  const prices = overloads.map((overload) => lateSecond * Math.min(K.mostPressure ?? 1, overload));
  const scarcity = 1 / (1 + spareVehicles);
  const busySecond =
    lateSecond *
    (parameters.vehicleCost + (K.vehicleScarce ?? 0.0036) * scarcity + parameters.vehicleCostRise * pressure);
  return {
    busySecond,
    heldSecond: busySecond * ((K.hold ?? 1.2) - 1) + lateSecond * pressure * 0.1 * ((K.holdRise ?? 1) - 1),
    softSecond:
      lateSecond * (parameters.softCost + (K.softScarce ?? 0.008) * scarcity + parameters.softCostRise * pressure),
    softSeconds: Math.round((parameters.softWindow * leadSeconds) / (1 + (K.softShrink ?? 2) * pressure)),
    dockPrices: {
      stop: prices.map((price) => (secondsLeft > 0 ? parameters.stopPrice * price * problem.dockingSeconds : 0)),
      portSecond: prices.map((price) => parameters.portPrice * price),
      riseSeconds: (K.rise ?? 0.6) * leadSeconds,
      fadeSeconds: (K.fade ?? 1.6) * leadSeconds,
      endsAt: Math.round(Math.min(Math.max(secondsLeft + (K.end ?? 1) * leadSeconds, 0), 2 ** 29)),
    },
    standby: standbyOf(epoch, demand, parameters.standby / (1 + (K.standbyScarce ?? 2) * scarcity)),
    nearbyVehicles: nearbyVehiclesOf(problem),
  };
}

function nearbyVehiclesOf({ portCounts, legSeconds, vehicles }: Problem): number[][] {
  const fleet = vehicles.map((_, vehicle) => vehicle);
  return portCounts.map((_, factory) => {
    if (fleet.length <= NEARBY_VEHICLES) return fleet;
    // The vehicle's number rides in the low digits, so that a plain numeric sort will do.
    const keys = Float64Array.from(
      vehicles,
      (vehicle, index) => legSeconds[vehicle.factory * portCounts.length + factory] * fleet.length + index,
    );
    return Array.from(keys.sort().subarray(0, NEARBY_VEHICLES), (key) => key % fleet.length);
  });
}
