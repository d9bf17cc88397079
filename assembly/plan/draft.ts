// Finishes a draft route whose nodes have been appended: groups them into stops, prices it alone, and asks the rules.
import { countWork } from "../budget";
import { tieOf } from "../replay/arrivals";
import { isSplit, pieceLead } from "../replay/splits";
import { allowsRoute, confirmsRoute } from "../rules/all";
import { mayBeHeld } from "../rules/holds";
import {
  isDelivery,
  isLocked,
  leg,
  legSeconds,
  nodeFactory,
  nodeQuarters,
  pieceDue,
  pieceHandling,
  pieceOf,
  stopSeconds,
  vehicleFactory,
  vehicleLockedLeg,
  vehicleReadyAt,
} from "../store/problem";
import {
  appendedEnd,
  draftRoute,
  PADDING,
  pushDraft,
  routeTop,
  slotMargin,
  slotNode,
  slotTop,
  stopTop,
  writeMargin,
  writeRouteEnds,
  writeRouteLoad,
  writeStop,
} from "../store/routes";
import { isTimed } from "../store/timed-problem";
import { greater, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { delayCost, legCost, portCost, routeCost } from "../terms/all";
import { finishTimedDraft } from "./timed-draft";

/** For a route from the host, which may be of any form. */
export function finishGivenDraft(vehicle: i32, heldUntil: i32, standby: i32): bool {
  return finishDraft(vehicle, heldUntil, standby) && confirmsRoute(vehicle, draftRoute[vehicle]);
}

/**
 * Returns whether the rules allow the route, so that a caller can give up early. One that goes on does no harm: until a
 * refused draft is replaced or dropped, the drafts have no finite price and cannot be committed.
 */
export function finishDraft(vehicle: i32, heldUntil: i32, standby: i32): bool {
  return isTimed ? finishTimedDraft(vehicle, heldUntil, standby) : finishUntimedDraft(vehicle, heldUntil, standby);
}

function finishUntimedDraft(vehicle: i32, heldUntil: i32, standby: i32): bool {
  const first = slotTop;
  const end = appendedEnd;
  countWork(end - first + PADDING);
  const isHeld = heldUntil > vehicleReadyAt[vehicle] && mayBeHeld(vehicle, first, end);
  const locked = isLocked(vehicle);
  const emptyStop = locked ? vehicleFactory[vehicle] : end === first ? standby : NONE;

  // WebAssembly would read each of these globals from memory again at every node.
  const nodes = slotNode;
  const factories = nodeFactory;
  const handlings = pieceHandling;
  const quarters = nodeQuarters;
  let factory = vehicleFactory[vehicle];
  let time = isHeld ? heldUntil : vehicleReadyAt[vehicle];
  let load = 0;
  let peakLoad = 0;
  let floor: f64 = 0;
  let portCosts: f64 = 0;
  let leastMargin = NEVER;
  let splitDeliveries = 0;
  let stop = stopTop;
  let slot = first;
  let next = emptyStop !== NONE || slot === end ? emptyStop : factories[nodes[slot]];
  while (next !== NONE) {
    const driving = legSeconds[leg(factory, next)];
    floor += legCost(factory, next);
    factory = next;
    time += driving;
    let handling = 0;
    for (; slot < end; slot++) {
      const node = nodes[slot];
      if (!isDelivery(node) || factories[node] !== factory) break;
      const piece = pieceOf(node);
      const margin = pieceLead[piece] === piece ? pieceDue[piece] - time : NEVER;
      writeMargin(slot, margin);
      leastMargin = lesser(leastMargin, margin);
      splitDeliveries += isSplit(piece) ? 1 : 0;
      handling += handlings[piece];
      load += quarters[node];
    }
    for (; slot < end; slot++) {
      const node = nodes[slot];
      if (isDelivery(node) || factories[node] !== factory) break;
      writeMargin(slot, NEVER);
      handling += handlings[pieceOf(node)];
      load += quarters[node];
    }
    peakLoad = greater(peakLoad, load);
    const service = stopSeconds(handling);
    const tie = tieOf(vehicle, locked && stop === stopTop ? vehicleLockedLeg[vehicle] : driving);
    const atPort = portCost(factory, service, time);
    floor += atPort;
    portCosts += atPort;
    writeStop(stop++, factory, time, service, tie, slot);
    time += service;
    next = slot < end ? factories[nodes[slot]] : NONE;
  }
  writeRouteEnds(isHeld ? heldUntil : 0, locked ? NONE : emptyStop, stop, factory, time);
  writeRouteLoad(peakLoad, leastMargin, splitDeliveries);

  floor += delayCost(slotMargin, first, end, leastMargin, 0, NEVER);
  const ownCost = routeCost(vehicle, routeTop);
  const isAllowed = allowsRoute(vehicle, routeTop);
  pushDraft(vehicle, floor + ownCost, portCosts + ownCost, isAllowed);
  return isAllowed;
}
