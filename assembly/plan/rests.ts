// Where a route that does not fit its vehicle's shift breaks for the night. Each place is tried: overtime on one side,
// and on the other the lateness of what is left for the next shift, the way home and back, and another day's pay.
import { countWork } from "../budget";
import { deadlineCost } from "../replay/timed-visit";
import { mayStartAt } from "../rules/service-start";
import { nextShiftStart, shiftEndAt } from "../rules/shifts";
import { leg, legSeconds } from "../store/problem";
import { stopFactory, stopService } from "../store/routes";
import { vehicleHome } from "../store/timed-problem";
import { stopRelease } from "../store/timed-stops";
import { greater } from "../target/arrays";
import { DAY, NONE } from "../target/limits";
import { driveCost } from "../terms/all";
import { dayWeight, overtimeWeight } from "../terms/vehicle-costs";

/** Where the vehicle spends the night, if it ends its shift at `from`. */
export function restingPlace(vehicle: i32, from: i32): i32 {
  return vehicleHome[vehicle] === NONE ? from : vehicleHome[vehicle];
}

export function secondsHome(vehicle: i32, from: i32): i32 {
  return vehicleHome[vehicle] === NONE ? 0 : legSeconds[leg(from, vehicleHome[vehicle])];
}

export function joinsQueueAfter(stop: i32, from: i32, leave: i32): i32 {
  return mayStartAt(stopFactory[stop], leave + legSeconds[leg(from, stopFactory[stop])], stopRelease[stop]);
}

/** The start of the next shift, or of the last one that starts before the stop's release. */
export function restEnd(vehicle: i32, stop: i32, time: i32): i32 {
  return nextShiftStart(vehicle, greater(time, stopRelease[stop] - DAY));
}

/** The stop, from `first` on, before which the vehicle best rests; or else the first that this shift does not decide. */
export function chooseRest(vehicle: i32, first: i32, endStop: i32, origin: i32, leavesAt: i32): i32 {
  const shiftEnd = shiftEndAt(vehicle, leavesAt);
  const nextStart = nextShiftStart(vehicle, leavesAt);
  let best = endStop;
  let leastCost: f64 = Infinity;
  let lateSoFar: f64 = 0;
  let from = origin;
  let time = leavesAt;
  for (let stop = first; stop <= endStop; stop++) {
    const costSoFar = lateSoFar + overtimeWeight * greater(0, time + secondsHome(vehicle, from) - shiftEnd);
    if (costSoFar >= leastCost) return best;
    if (stop === endStop) return endStop;
    const joinsAt = joinsQueueAfter(stop, from, time);
    const parksAt = restingPlace(vehicle, from);
    // A stop that would take as long into the next working day must not be put off from day to day.
    if (joinsAt >= nextStart || joinsQueueAfter(stop, parksAt, nextStart) - DAY < joinsAt) {
      const cost = costSoFar + restCost(vehicle, stop, endStop, from, nextStart, leastCost - costSoFar);
      if (cost < leastCost) best = stop;
      if (cost < leastCost) leastCost = cost;
    }
    // No one waits at a gate through the night, however cheap overtime is.
    if (joinsAt >= nextStart) return best;
    lateSoFar += deadlineCost(stop, time + legSeconds[leg(from, stopFactory[stop])], joinsAt, joinsAt, true);
    from = stopFactory[stop];
    time = joinsAt + stopService[stop];
  }
  return best;
}

/** Of resting before `first`, with no later rest. It gives up at `limit`. */
function restCost(vehicle: i32, first: i32, endStop: i32, origin: i32, nextStart: i32, limit: f64): f64 {
  let from = restingPlace(vehicle, origin);
  let time = nextStart;
  let cost = dayWeight[vehicle];
  if (from !== origin) {
    const next = stopFactory[first];
    cost += driveCost(vehicle, origin, from) + driveCost(vehicle, from, next) - driveCost(vehicle, origin, next);
  }
  let stop = first;
  for (; stop < endStop && cost < limit; stop++) {
    const arrival = time + legSeconds[leg(from, stopFactory[stop])];
    const joinsAt = mayStartAt(stopFactory[stop], arrival, stopRelease[stop]);
    cost += deadlineCost(stop, arrival, joinsAt, joinsAt, true);
    from = stopFactory[stop];
    time = joinsAt + stopService[stop];
  }
  countWork(stop - first);
  return cost;
}
