// What the stops of a timed route cost at the times that `appraisal.ts` expects, for estimates to compare with.
import { restingPlace, secondsHome } from "../plan/rests";
import { deadlineCost } from "../replay/timed-visit";
import { shiftEndAt } from "../rules/shifts";
import { leg, legSeconds, vehicleFactory } from "../store/problem";
import {
  draftRoute,
  routeEndStop,
  routeStartsAt,
  slotCapacity,
  stopArrival,
  stopFactory,
  stopService,
} from "../store/routes";
import { vehicleHome } from "../store/timed-problem";
import { stopRests } from "../store/timed-stops";
import { Floats, greater, newFloats } from "../target/arrays";
import { NONE } from "../target/limits";
import { driveCost } from "../terms/all";
import { overtimeWeight } from "../terms/vehicle-costs";
import { appraise, expectedArrival, expectedLeave, firstAppraisedStop } from "./appraisal";

/** The drive to the stop and its lateness; and before a rest or the route's end, the way home and the overtime. */
export let expectedCost: Floats = newFloats(0);
export let expectedClosingCost: Floats = newFloats(0);

export function allocateTimedAppraisals(): void {
  expectedCost = newFloats(slotCapacity);
  expectedClosingCost = newFloats(slotCapacity);
}

/** Of ending the working day at `from`, at that time. */
export function closingCost(vehicle: i32, from: i32, time: i32): f64 {
  const overtime = greater(0, time + secondsHome(vehicle, from) - shiftEndAt(vehicle, time));
  return (
    overtimeWeight * overtime + (vehicleHome[vehicle] === NONE ? 0 : driveCost(vehicle, from, vehicleHome[vehicle]))
  );
}

export function appraiseTimed(vehicle: i32): void {
  if (!appraise(vehicle)) return;
  const route = draftRoute[vehicle];
  let from = vehicleFactory[vehicle];
  let leave = routeStartsAt(vehicle, route);
  for (let stop = firstAppraisedStop(route); stop < routeEndStop[route]; stop++) {
    const factory = stopFactory[stop];
    const rests = stopRests[stop] !== 0;
    expectedClosingCost[stop] = rests ? closingCost(vehicle, from, leave) : 0;
    if (rests) from = restingPlace(vehicle, from);
    const arrival = rests ? stopArrival[stop] : leave + legSeconds[leg(from, factory)];
    leave = expectedLeave[stop];
    const lateness = deadlineCost(stop, arrival, expectedArrival[stop], leave - stopService[stop], true);
    expectedCost[stop] = driveCost(vehicle, from, factory) + lateness;
    from = factory;
  }
  expectedClosingCost[routeEndStop[route]] = closingCost(vehicle, from, leave);
}
