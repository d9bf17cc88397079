// How ruin and recreate differs for a fleet with tours. Their pieces seldom share a stop, so a step looks at the places
// nearby. And the vehicles are often unlike, so it must be able to close one tour and to open another.
import { pieceOf } from "../data/problem";
import { hasTours } from "../features/tours";
import { isOpen, openCount, pieceVehicle } from "../plan/commit";
import { committedRoute, routeEndSlot, routeFirstSlot, routeLength, slotNode } from "../route/store";
import { lesser } from "../target/arrays";
import { removeGroups } from "./groups";
import { randomVisitor } from "./neighbours";
import { considerVehicle } from "./placement";
import { nearCount, nearFactories, nearRowOf } from "./places";
import { oneIn } from "./random";
import { remove } from "./removed";
import { randomOpenPiece } from "./step";
import { removeStrings } from "./strings";

/** How seldom a step removes groups in place of strings, removes a whole route too, and draws its first bundle's vehicle. */
const STEPS_PER_GROUPS: i32 = 12;
const STEPS_PER_ROUTE: i32 = 8;
const STEPS_PER_DRAWN_VEHICLE: i32 = 4;
const MOST_NODES_OF_A_REMOVED_ROUTE: i32 = 20;
const MOST_STRINGS: i32 = 3;
const MOST_NODES_IN_A_STRING: i32 = 8;
const NEAR_PLACES: i32 = 6;

export function removeFromTours(): void {
  if (oneIn(STEPS_PER_GROUPS)) removeGroups();
  else {
    if (openCount > 0 && oneIn(STEPS_PER_ROUTE)) removeIfShort(committedRoute[pieceVehicle[randomOpenPiece()]]);
    removeStrings(MOST_STRINGS, MOST_NODES_IN_A_STRING, false);
  }
}

function removeIfShort(route: i32): void {
  if (routeLength(route) > MOST_NODES_OF_A_REMOVED_ROUTE) return;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++)
    if (isOpen(pieceOf(slotNode[slot]))) remove(pieceOf(slotNode[slot]));
}

/** Whether the step's first bundle goes to a vehicle drawn by chance. No bundle alone would pay for opening a tour. */
export function triesOneTour(): bool {
  return hasTours && oneIn(STEPS_PER_DRAWN_VEHICLE);
}

export function considerNearTours(factory: i32): void {
  const row = nearRowOf(factory);
  for (let rank = 0; rank < lesser(NEAR_PLACES, nearCount); rank++)
    considerVehicle(randomVisitor(nearFactories[row + rank]));
}
