// Random moves of whole blocks and tails, which keep the LIFO order by their shape.
import { firstNodeOf, isDelivery, isJob, lastNodeOf, nodeFactory, pickupOf, pieceOf } from "../data/problem";
import { surchargeOfVehicle } from "../docks/record";
import { fleetCost } from "../features/all";
import { haulierCost } from "../features/haulier";
import { isOpen, nodeSlot, openCount, pieceVehicle } from "../plan/commit";
import { draftBlockExchange, draftReplacing, draftSwapped, draftWithout } from "../plan/exchange";
import { endSlotOf } from "../route/activities";
import {
  committedRoute,
  routeEnd,
  routeEndSlot,
  routeFirstSlot,
  routeFloor,
  routeLength,
  routeStart,
  slotNode,
} from "../route/store";
import { randomNearbyVehicle, randomVisitor } from "./neighbours";
import { oneIn, randomBelow } from "./random";
import { ranksVehicles } from "./rank";
import { allowedLoss, randomOpenPiece, takeSteps } from "./step";

export function searchTails(steps: i32): void {
  if (openCount > 0) takeSteps(steps, draftTailExchange, true);
}

export function searchBlocks(steps: i32): void {
  if (openCount > 0) takeSteps(steps, draftBlockMove, true);
}

function randomPartner(piece: i32): i32 {
  const factory = nodeFactory[pickupOf(piece)];
  return oneIn(2) ? randomVisitor(factory) : randomNearbyVehicle(factory);
}

/** The first gap from `slot` on at which the vehicle is empty, but for jobs. */
function emptyGapFrom(route: i32, slot: i32): i32 {
  let gap = routeEndSlot[route];
  for (let before = gap - 1, aboard = 0; before >= slot; before--) {
    if (!isJob(pieceOf(slotNode[before]))) aboard += isDelivery(slotNode[before]) ? 1 : -1;
    if (aboard === 0) gap = before;
  }
  return gap;
}

/** A gap at which the vehicle is empty: mostly the first one. */
function randomEmptyGap(route: i32): i32 {
  const first = routeFirstSlot[route];
  return emptyGapFrom(route, oneIn(2) ? first : first + randomBelow(routeLength(route) + 1));
}

function draftTailExchange(): bool {
  const piece = randomOpenPiece();
  const vehicle = pieceVehicle[piece];
  const other = randomPartner(piece);
  if (other === vehicle) return false;
  const cut = randomEmptyGap(committedRoute[vehicle]);
  const end = routeEndSlot[committedRoute[vehicle]];
  const otherCut = randomEmptyGap(committedRoute[other]);
  const otherEnd = routeEndSlot[committedRoute[other]];
  if (cut === end && otherCut === otherEnd) return false;
  const mostFloor = mostFloorOf(vehicle, other);
  return (
    draftReplacing(vehicle, cut, end, other, otherCut, otherEnd, mostFloor) &&
    draftReplacing(other, otherCut, otherEnd, vehicle, cut, end, mostFloor)
  );
}

/** Mostly the first piece loaded at the same stop, whose block takes the others along. */
function widened(piece: i32): i32 {
  if (oneIn(3) || isJob(piece)) return piece;
  const first = routeFirstSlot[committedRoute[pieceVehicle[piece]]];
  const factory = nodeFactory[pickupOf(piece)];
  let slot = nodeSlot[pickupOf(piece)];
  while (slot > first && !isDelivery(slotNode[slot - 1]) && nodeFactory[slotNode[slot - 1]] === factory) slot--;
  return pieceOf(slotNode[slot]);
}

function draftBlockMove(): bool {
  const piece = widened(randomOpenPiece());
  const other = oneIn(8) ? pieceVehicle[piece] : randomPartner(piece);
  const route = committedRoute[other];
  if (routeLength(route) > 0 && oneIn(2)) {
    const partner = pieceOf(slotNode[routeFirstSlot[route] + randomBelow(routeLength(route))]);
    return isOpen(partner) && draftBlockExchange(piece, widened(partner), mostFloorOf(pieceVehicle[piece], other));
  }
  return draftBlockRelocation(
    piece,
    other,
    endSlotOf(routeStart[route] + randomBelow(routeEnd[route] - routeStart[route])),
  );
}

function draftBlockRelocation(piece: i32, target: i32, gap: i32): bool {
  const vehicle = pieceVehicle[piece];
  const from = nodeSlot[firstNodeOf(piece)];
  const to = nodeSlot[lastNodeOf(piece)] + 1;
  const mostFloor = mostFloorOf(vehicle, target);
  if (target !== vehicle)
    return draftReplacing(target, gap, gap, vehicle, from, to, mostFloor) && draftWithout(vehicle, from, to);
  if (gap >= from && gap <= to) return false;
  return gap < from
    ? draftSwapped(vehicle, gap, from, from, to, mostFloor)
    : draftSwapped(vehicle, from, to, to, gap, mostFloor);
}

/** No move between the two vehicles can pass if it gives one of them a higher floor. */
function mostFloorOf(vehicle: i32, other: i32): f64 {
  if (ranksVehicles) return Infinity;
  const floors = routeFloor[committedRoute[vehicle]] + routeFloor[committedRoute[other]];
  return (
    allowedLoss + (fleetCost() - haulierCost) + floors + surchargeOfVehicle(vehicle, 0) + surchargeOfVehicle(other, 0)
  );
}
