// The list of cost terms and rules. Each file is named like its kernel half.
import type { KernelCall } from "../engine/problem.js";
import { type AllParameters, PARAMETER_NAMES, type Parameters } from "../settings/parameters.js";
import type { Clause, Situation } from "./clause.js";
import { emptyStops } from "./rules/empty-stops.js";
import { equipment } from "./rules/equipment.js";
import { holds } from "./rules/holds.js";
import { lockedDestination } from "./rules/locked-destination.js";
import { openingHours } from "./rules/opening-hours.js";
import { shifts } from "./rules/shifts.js";
import { weight } from "./rules/weight.js";
import { distance } from "./terms/distance.js";
import { dockPrice } from "./terms/dock-price.js";
import { idleVehicle } from "./terms/idle-vehicle.js";
import { lateness } from "./terms/lateness.js";
import { priceCurve } from "./terms/price-curve.js";
import { queueing } from "./terms/queueing.js";
import { reserve } from "./terms/reserve.js";
import { softDue } from "./terms/soft-due.js";
import { standby } from "./terms/standby.js";
import { vehicleCosts } from "./terms/vehicle-costs.js";
import { workingTime } from "./terms/working-time.js";

/** The terms that stand for orders yet to come. */
const GUESSES = [queueing, idleVehicle, priceCurve, dockPrice, softDue, workingTime, standby];

const CLAUSES = [
  distance,
  lateness,
  ...GUESSES,
  reserve,
  vehicleCosts,
  holds,
  lockedDestination,
  openingHours,
  shifts,
  weight,
  equipment,
  emptyStops,
];

export function setupOf(situation: Situation, given: Parameters): KernelCall[] {
  return callsOf(CLAUSES, situation, given);
}

/** After a problem's own calls, they leave only what is certain in its cost. */
export function noGuessCalls(situation: Omit<Situation, "outlook">): KernelCall[] {
  return callsOf(GUESSES, situation, {});
}

function callsOf(clauses: readonly Clause[], situation: Situation, given: Parameters): KernelCall[] {
  const values = Object.fromEntries(PARAMETER_NAMES.map((name) => [name, given[name] ?? 0])) as AllParameters;
  return clauses.flatMap((clause) => clause.calls(situation, values));
}
