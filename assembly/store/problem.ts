// One epoch's facts. Times are seconds from that epoch, sizes are quarter pallets, distances are metres.
// A node is the pickup (2 * piece) or the delivery (2 * piece + 1) of a piece.
import { greater, HostTable, Ints, newInts, newTable, showToHost } from "../target/arrays";

export let factoryCount: i32 = 0;
export let placeCount: i32 = 0;
export let vehicleCount: i32 = 0;
export let pieceCount: i32 = 0;
export let dockingSeconds: i32 = 0;
export let epochSeconds: i32 = 0;

export let legSeconds: Ints = newInts(0);
export let legMetres: Ints = newInts(0);

/** The locked destination, or else where the vehicle stands. */
export let vehicleFactory: Ints = newInts(0);
/** Its arrival at the locked destination, or else the earliest it can leave. */
export let vehicleReadyAt: Ints = newInts(0);
/** The driving time left to the locked destination; NONE without one. */
export let vehicleLockedLeg: Ints = newInts(0);
export let vehicleRoom: Ints = newInts(0);
export let vehicleTieRank: Ints = newInts(0);

export let nodeFactory: Ints = newInts(0);
/** Negative for a delivery. */
export let nodeQuarters: Ints = newInts(0);
export let pieceHandling: Ints = newInts(0);
export let pieceDue: Ints = newInts(0);
/** The pieces of one order form a ring. */
export let pieceSibling: Ints = newInts(0);

/** Stops are made at the first `factories` places. The others are only where some vehicle stands. */
export function allocateProblem(factories: i32, places: i32, vehicles: i32, pieces: i32): void {
  factoryCount = factories;
  placeCount = places;
  vehicleCount = vehicles;
  pieceCount = pieces;
  legSeconds = newTable(places, factories, 0);
  legMetres = newTable(places, factories, 0);
  vehicleFactory = newInts(vehicles);
  vehicleReadyAt = newInts(vehicles);
  vehicleLockedLeg = newInts(vehicles);
  vehicleRoom = newInts(vehicles);
  vehicleTieRank = newInts(vehicles);
  nodeFactory = newInts(2 * pieces);
  nodeQuarters = newInts(2 * pieces);
  pieceHandling = newInts(pieces);
  pieceDue = newInts(pieces);
  pieceSibling = newInts(pieces);
}

export function setDurations(docking: i32, epoch: i32): void {
  dockingSeconds = docking;
  epochSeconds = epoch;
}

/** How long a stop holds its port. One of no length would let a vehicle's next arrival sort before it. */
export function stopSeconds(handlingSeconds: i32): i32 {
  return greater(dockingSeconds + handlingSeconds, 1);
}

export function leg(from: i32, to: i32): i32 {
  return from * factoryCount + to;
}

/** The legs grow with the square of the network, so the host copies them in whole. */
export function legSecondsTable(): HostTable {
  return showToHost(legSeconds);
}

export function legMetresTable(): HostTable {
  return showToHost(legMetres);
}

export function setVehicle(vehicle: i32, factory: i32, readyAt: i32, lockedLeg: i32, room: i32, tieRank: i32): void {
  vehicleFactory[vehicle] = factory;
  vehicleReadyAt[vehicle] = readyAt;
  vehicleLockedLeg[vehicle] = lockedLeg;
  vehicleRoom[vehicle] = room;
  vehicleTieRank[vehicle] = tieRank;
}

export function setPiece(piece: i32, from: i32, to: i32, quarters: i32, handling: i32, due: i32, sibling: i32): void {
  nodeFactory[pickupOf(piece)] = from;
  nodeFactory[deliveryOf(piece)] = to;
  nodeQuarters[pickupOf(piece)] = quarters;
  nodeQuarters[deliveryOf(piece)] = -quarters;
  pieceHandling[piece] = handling;
  pieceDue[piece] = due;
  pieceSibling[piece] = sibling;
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

/** Whether both are pickups, or both deliveries, at one factory. */
export function areOfOnePart(node: i32, other: i32): bool {
  return nodeFactory[node] === nodeFactory[other] && isDelivery(node) === isDelivery(other);
}
