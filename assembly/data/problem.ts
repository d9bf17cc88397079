// One epoch's facts. Times are seconds from that epoch, sizes are quarter pallets, distances are metres.
// A node is the pickup (2 * piece) or the delivery (2 * piece + 1) of a piece. A job is a piece of which a route holds
// one node: its delivery, if it is aboard from the start, or else its pickup. The other node has the same factory.
import { Ints, newInts } from "../target/arrays";

/** The nodes of a piece that a route holds. */
export const BOTH_ENDS: i32 = 0;
export const DELIVERY_ONLY: i32 = 1;
export const PICKUP_ONLY: i32 = 2;

export let factoryCount: i32 = 0;
export let placeCount: i32 = 0;
export let vehicleCount: i32 = 0;
export let pieceCount: i32 = 0;
/** The most stops and calls that a plan can have. */
export let mostStops: i32 = 0;
export let dockingSeconds: i32 = 0;
export let epochSeconds: i32 = 0;
/** The competition's rules order ties at a dock in a way of their own, and only under them do the paper's bounds hold. */
export let followsCompetition: bool = true;

export let factoryDocking: Ints = newInts(0);

/** The locked destination, or else where the vehicle stands. */
export let vehicleFactory: Ints = newInts(0);
/** Its arrival at the locked destination, or else the earliest it can leave. */
export let vehicleReadyAt: Ints = newInts(0);
/** The driving time left to the locked destination; NONE without one. */
export let vehicleLockedLeg: Ints = newInts(0);
export let vehicleRoom: Ints = newInts(0);
export let vehicleTieRank: Ints = newInts(0);
/** Its end factory, or NONE. */
export let vehicleHome: Ints = newInts(0);
/** If it is outside its factory's gate when it is ready, how long it has waited there by then. Otherwise NONE. */
export let vehicleWaited: Ints = newInts(0);

export let nodeFactory: Ints = newInts(0);
/** Negative for a delivery. */
export let nodeQuarters: Ints = newInts(0);
export let nodeHandling: Ints = newInts(0);
/** It is not handled before its release, and is late after its due time, which may be NEVER. */
export let nodeRelease: Ints = newInts(0);
export let nodeDue: Ints = newInts(0);
/** The pieces of one order form a ring. */
export let pieceSibling: Ints = newInts(0);
export let pieceEnds: Ints = newInts(0);
export let hasJobs: bool = false;

/** Stops are made at the first `factories` places. The others are only where some vehicle stands. */
export function allocateProblem(
  factories: i32,
  places: i32,
  vehicles: i32,
  pieces: i32,
  isCompetition: bool,
  spareStops: i32,
): void {
  factoryCount = factories;
  placeCount = places;
  vehicleCount = vehicles;
  pieceCount = pieces;
  followsCompetition = isCompetition;
  // Under a plant's rules a vehicle may call at a gate the evening before each stop.
  mostStops = (isCompetition ? 2 : 4) * pieces + vehicles + spareStops;
  factoryDocking = newInts(factories);
  vehicleFactory = newInts(vehicles);
  vehicleReadyAt = newInts(vehicles);
  vehicleLockedLeg = newInts(vehicles);
  vehicleRoom = newInts(vehicles);
  vehicleTieRank = newInts(vehicles);
  vehicleHome = newInts(vehicles);
  vehicleWaited = newInts(vehicles);
  nodeFactory = newInts(2 * pieces);
  nodeQuarters = newInts(2 * pieces);
  nodeHandling = newInts(2 * pieces);
  nodeRelease = newInts(2 * pieces);
  nodeDue = newInts(2 * pieces);
  pieceSibling = newInts(pieces);
  pieceEnds = newInts(pieces);
  hasJobs = false;
}

export function setDurations(docking: i32, epoch: i32): void {
  dockingSeconds = docking;
  epochSeconds = epoch;
  factoryDocking.fill(docking);
}

export function setDocking(factory: i32, seconds: i32): void {
  factoryDocking[factory] = seconds;
}

export function setVehicle(vehicle: i32, room: i32, tieRank: i32, home: i32): void {
  vehicleRoom[vehicle] = room;
  vehicleTieRank[vehicle] = tieRank;
  vehicleHome[vehicle] = home;
}

export function placeVehicleAt(vehicle: i32, factory: i32, readyAt: i32, lockedLeg: i32, waited: i32): void {
  vehicleFactory[vehicle] = factory;
  vehicleReadyAt[vehicle] = readyAt;
  vehicleLockedLeg[vehicle] = lockedLeg;
  vehicleWaited[vehicle] = waited;
}

export function setPiece(piece: i32, quarters: i32, sibling: i32): void {
  nodeQuarters[pickupOf(piece)] = quarters;
  nodeQuarters[deliveryOf(piece)] = -quarters;
  pieceSibling[piece] = sibling;
}

export function makeJob(piece: i32, ends: i32): void {
  pieceEnds[piece] = ends;
  hasJobs = true;
}

export function setNode(node: i32, factory: i32, handling: i32, release: i32, due: i32): void {
  nodeFactory[node] = factory;
  nodeHandling[node] = handling;
  nodeRelease[node] = release;
  nodeDue[node] = due;
}

export function lowerHandling(node: i32, handling: i32): void {
  if (handling < nodeHandling[node]) nodeHandling[node] = handling;
}

export function setRelease(node: i32, release: i32): void {
  nodeRelease[node] = release;
}

export function isLocked(vehicle: i32): bool {
  return vehicleLockedLeg[vehicle] >= 0;
}

export function pickupOf(piece: i32): i32 {
  return piece << 1;
}

export function deliveryOf(piece: i32): i32 {
  return (piece << 1) | 1;
}

export function pieceOf(node: i32): i32 {
  return node >> 1;
}

export function isDelivery(node: i32): bool {
  return (node & 1) !== 0;
}

export function isJob(piece: i32): bool {
  return pieceEnds[piece] !== BOTH_ENDS;
}

export function isDeliveryJob(piece: i32): bool {
  return pieceEnds[piece] === DELIVERY_ONLY;
}

export function isPickupJob(piece: i32): bool {
  return pieceEnds[piece] === PICKUP_ONLY;
}

/** Of those that a route holds. For a job the two are one. */
export function firstNodeOf(piece: i32): i32 {
  return pickupOf(piece) | (pieceEnds[piece] & DELIVERY_ONLY);
}

export function lastNodeOf(piece: i32): i32 {
  return deliveryOf(piece) - (pieceEnds[piece] >> 1);
}

/** False for the node that a job lacks. */
export function isMade(node: i32): bool {
  return node === firstNodeOf(pieceOf(node)) || node === lastNodeOf(pieceOf(node));
}

/** A route has one such node for each piece that it takes on, and none for a piece that is aboard now. */
export function isFirstNode(node: i32): bool {
  return !isDelivery(node) || (hasJobs && isDeliveryJob(pieceOf(node)));
}

/** What the piece adds to the load at its route's start. Its change at a node is `nodeQuarters`. */
export function startQuartersOf(piece: i32): i32 {
  return isDeliveryJob(piece) ? nodeQuarters[pickupOf(piece)] : 0;
}

export function isSplit(piece: i32): bool {
  return pieceSibling[piece] !== piece;
}

/** Whether both are pickups, or both deliveries, at one factory. */
export function areOfOnePart(node: i32, other: i32): bool {
  return nodeFactory[node] === nodeFactory[other] && isDelivery(node) === isDelivery(other);
}
