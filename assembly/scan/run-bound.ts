// A lower bound on the plan's cost with a run of nodes put into one gap of a route, found without writing that route.
// The vehicle's earlier stops stay as recorded. It counts the detour, the lateness that the run and the shifted rest of
// the route would have without more queuing, and grants that every later surcharge in the plan might vanish.
// It knows the paper's cost terms only.
import { arrivalKey } from "../cost/arrivals";
import { eventDelay, eventStop, eventWait, firstEventFrom, recordedCost, surchargeFrom } from "../cost/record";
import { pieceLead } from "../cost/splits";
import { delayCost, idleWeight, metreWeight } from "../cost/weights";
import {
  PADDING,
  routeEndSlot,
  routeLeastMargin,
  slotMargin,
  slotNode,
  stopArrival,
  stopEndSlot,
  stopFactory,
} from "../plan/routes";
import {
  dockingSeconds,
  isDelivery,
  leg,
  legMetres,
  legSeconds,
  nodeFactory,
  pieceDue,
  pieceHandling,
  pieceOf,
  vehicleFactory,
  vehicleReadyAt,
} from "../problem";
import { Ints, lesser, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";

/** Times count from when the run's first handling begins. */
let runMargins: Ints = newInts(0);
let runLength: i32 = 0;
let runLeastMargin: i32 = 0;
let runSeconds: i32 = 0;
let runMetres: f64 = 0;
let runFrom: i32 = 0;
let runTo: i32 = 0;

export function allocateRunBound(pieces: i32): void {
  runMargins = newInts(2 * pieces + PADDING);
}

/** The run starts with a pickup and ends with a delivery. */
export function measureRun(nodes: Ints, length: i32): void {
  runLength = length;
  runLeastMargin = NEVER;
  runSeconds = 0;
  runMetres = 0;
  runFrom = nodeFactory[nodes[0]];
  runTo = runFrom;
  for (let index = 0, arrival = 0; index < length; index++) {
    const node = nodes[index];
    const piece = pieceOf(node);
    if (nodeFactory[node] !== runTo || (isDelivery(node) && !isDelivery(nodes[index - 1]))) {
      arrival = runSeconds + legSeconds[leg(runTo, nodeFactory[node])];
      runMetres += legMetres[leg(runTo, nodeFactory[node])];
      runSeconds = arrival + dockingSeconds;
      runTo = nodeFactory[node];
    }
    runSeconds += pieceHandling[piece];
    runMargins[index] = isDelivery(node) && pieceLead[piece] === piece ? pieceDue[piece] - arrival : NEVER;
    runLeastMargin = lesser(runLeastMargin, runMargins[index]);
  }
  for (let padding = 0; padding < PADDING; padding++) runMargins[length + padding] = NEVER;
}

/**
 * Whether the run cannot bring the cost below `limit` when put before the slot `gap`. `event` is the stop that the
 * vehicle has last reached there, or NONE, and `handled` the handling done so far at that stop.
 */
export function isHopeless(vehicle: i32, route: i32, gap: i32, event: i32, handled: i32, limit: f64): bool {
  // Without docking time a stop may be lengthened to one second, which the times below leave out.
  if (dockingSeconds === 0) return false;
  const hasStopped = event !== NONE;
  const from = hasStopped ? stopFactory[eventStop[event]] : vehicleFactory[vehicle];
  const delay = hasStopped ? eventDelay[event] + eventWait[event] : 0;
  const clock = hasStopped ? stopArrival[eventStop[event]] + dockingSeconds + handled : vehicleReadyAt[vehicle];
  const joinsStop = hasStopped && from === runFrom;
  const cutsStop = hasStopped && gap < stopEndSlot[eventStop[event]];
  const lead = joinsStop ? 0 : legSeconds[leg(from, runFrom)] + dockingSeconds;

  let metres = runMetres + legMetres[leg(from, runFrom)];
  let cost = recordedCost - (hasStopped ? 0 : idleWeight);
  if (gap < routeEndSlot[route]) {
    const next = nodeFactory[slotNode[gap]];
    // Deliveries that join the run's last stop arrive with it, and so are not shifted like the rest.
    if (next === runTo && isDelivery(slotNode[gap])) return false;
    const onward = next === runTo ? 0 : legSeconds[leg(runTo, next)] + dockingSeconds;
    const shift = lead + runSeconds + onward - (cutsStop ? 0 : legSeconds[leg(from, next)] + dockingSeconds);
    if (shift < 0) return false;
    metres += legMetres[leg(runTo, next)] - legMetres[leg(from, next)];
    cost += delayCost(slotMargin, gap, routeEndSlot[route], routeLeastMargin[route], delay + shift, shift);
  }
  cost += metreWeight * metres + delayCost(runMargins, 0, runLength, runLeastMargin, clock + delay + lead, NEVER);
  if (cost - surchargeFrom[event + 1] >= limit) return true;
  // Where the stop stays as it is, no dock notices anything before the vehicle has left it.
  return !joinsStop && !cutsStop && cost - surchargeFrom[firstEventFrom(arrivalKey(clock + delay, 0))] >= limit;
}
