// Turns a state into the facts of the kernel's problem.

import { Ends, type Facts, NEVER, NONE, type ProblemPiece, type ProblemVehicle } from "../engine/problem.js";
import { followsCompetition } from "../model/competition-day.js";
import { NO_ROUTE } from "../model/instance.js";
import { capacityQuarters, totalQuarters } from "../model/items.js";
import { driveLeg, type Leg } from "../model/legs.js";
import { firstFactoryOf, isDeliveryJob, isPickupJob, lastFactoryOf, type Order } from "../model/order.js";
import { COMPETITION_RULES, handlingSeconds } from "../model/rules.js";
import {
  driverOf,
  dueByOf,
  mayLeaveAt,
  passesBy,
  type State,
  tieOrder,
  type VehicleState,
  type Visit,
} from "../model/state.js";
import { freeSeconds, slowedBy } from "../model/travel.js";
import { deliveryTimes, pickupTimes } from "../model/windows.js";
import { otherTablesOf } from "./leg-tables.js";
import type { Piece, Pieces } from "./pieces.js";

export interface Epoch {
  readonly state: State;
  readonly pieces: Pieces;
  readonly facts: Facts;
  /** The network's factory for each of the problem's places, and the reverse. */
  readonly factoryOf: readonly number[];
  readonly placeOf: readonly number[];
}

/** With this many units to a point for each vehicle, the competition's and the paper's weights are whole numbers. */
const UNITS_PER_VEHICLE = 36_000;
const MOST_FINENESS = 1e6;
/** An epoch takes a larger network whole where that needs less memory than a part does, which both we and the kernel must copy. */
const MOST_FACTORIES_TO_COPY = 2000;

/** `otherFactories` are those without a piece where a stop may still be wanted. Only the facts know of the margin. */
export function buildEpoch(
  state: State,
  pieces: Pieces,
  otherFactories: Iterable<number> = [],
  travelMargin = 0,
): Epoch {
  const { rules, vehicles, now } = state;
  const network = slowedBy(state.network, travelMargin);
  const factories = factoriesToStopAt(state, pieces, otherFactories);
  const factoryOf: number[] = [];
  const placeOf: number[] = new Array(network.factories.length).fill(NONE);
  const addPlace = (factory: number): void => {
    if (placeOf[factory] === NONE) placeOf[factory] = factoryOf.push(factory) - 1;
  };
  factories.forEach(addPlace);
  for (const { at, destination } of vehicles) addPlace(destination?.factory ?? at ?? 0);

  const occupiedPorts: [factory: number, until: number][] = [];
  for (const { at, leavesAt } of vehicles) {
    const place = at === null ? NONE : placeOf[at];
    if (leavesAt > now && place !== NONE && place < factories.length) occupiedPorts.push([place, leavesAt - now]);
  }
  // The kernel keeps no more ports than there are vehicles, so the spare ones are the first to be out of use.
  const sparePorts = factories.map((factory) => network.factories[factory].ports - vehicles.length);
  for (const { factory, until } of state.portsOutOfUse ?? []) {
    const place = placeOf[factory];
    if (place !== NONE && place < factories.length && --sparePorts[place] < 0) occupiedPorts.push([place, until - now]);
  }
  const isCompetition = followsCompetition(state);
  const ranks = vehicles.map((_, vehicle) => vehicle);
  if (isCompetition) for (const [rank, vehicle] of tieOrder(state).entries()) ranks[vehicle] = rank;
  const facts: Facts = {
    dockingSeconds: rules.dockingSeconds,
    epochSeconds: rules.epochSeconds,
    portCounts: factories.map((factory) => network.factories[factory].ports),
    ownDockingSeconds: factories.flatMap((factory, place) => {
      const { dockingSeconds } = network.factories[factory];
      return dockingSeconds === undefined ? [] : [[place, dockingSeconds] as const];
    }),
    legSeconds: legsBetween(network.seconds, placeOf.length, factoryOf, factories),
    legMetres: legsBetween(network.metres, placeOf.length, factoryOf, factories),
    otherLegs: otherTablesOf(network, vehicles).map((table) =>
      legsBetween(table, placeOf.length, factoryOf, factories),
    ),
    occupiedPorts,
    vehicles: vehicles.map((status, index) =>
      problemVehicle(state, status, placeOf, ranks[index], pieces.stacks[index]),
    ),
    pieces: problemPieces(state, pieces.all, placeOf),
    unitsPerPoint: unitsPerPointOf(state),
    followsCompetition: isCompetition,
  };
  return { state, pieces, facts, factoryOf, placeOf };
}

/** From a place of the problem to one of its factories. */
export function hasLeg({ legSeconds, portCounts }: Facts, from: number, to: number): boolean {
  return legSeconds[from * portCounts.length + to] !== NO_ROUTE;
}

/** In rising order. */
function factoriesToStopAt({ network, vehicles }: State, pieces: Pieces, others: Iterable<number>): number[] {
  const isWanted = new Uint8Array(network.factories.length);
  for (const factory of others) isWanted[factory] = 1;
  for (const { order } of pieces.all) {
    isWanted[firstFactoryOf(order)] = 1;
    isWanted[lastFactoryOf(order)] = 1;
  }
  for (const { destination, vehicle } of vehicles) {
    if (destination) isWanted[destination.factory] = 1;
    if (vehicle.endFactoryId !== undefined) isWanted[vehicle.endFactoryId] = 1;
  }
  const factories: number[] = [];
  for (let factory = 0; factory < isWanted.length; factory++) if (isWanted[factory]) factories.push(factory);
  const isMostOfLargeNetwork =
    isWanted.length > MOST_FACTORIES_TO_COPY && 2 * factories.length ** 2 > isWanted.length ** 2;
  if (isMostOfLargeNetwork) return [...isWanted.keys()];
  // The kernel's tables cannot be empty.
  return factories.length > 0 ? factories : [vehicles[0].at ?? 0];
}

/** The part of a square table of the network that the epoch needs. */
function legsBetween(table: Int32Array, size: number, from: readonly number[], to: readonly number[]): Int32Array {
  if (to.length === size) return table;
  const legs = new Int32Array(from.length * to.length);
  for (let row = 0, leg = 0; row < from.length; row++) {
    const first = from[row] * size;
    for (let column = 0; column < to.length; column++) legs[leg++] = table[first + to[column]];
  }
  return legs;
}

/** Smaller weights than the competition's get finer units, so that rounding does not change them. */
function unitsPerPointOf({ rules, vehicles }: State): number {
  const shares = [rules.distanceWeight, rules.latenessWeight / COMPETITION_RULES.latenessWeight].filter(
    (share) => share > 0,
  );
  let fineness = 1;
  while (fineness < MOST_FINENESS && shares.some((share) => share * fineness < 1)) fineness *= 10;
  return UNITS_PER_VEHICLE * vehicles.length * fineness;
}

function problemVehicle(
  state: State,
  status: VehicleState,
  placeOf: readonly number[],
  tieRank: number,
  cargo: readonly number[],
): ProblemVehicle {
  const { now } = state;
  const { vehicle, at, carrying, destination } = status;
  const roomQuarters = Math.max(0, capacityQuarters(vehicle) - totalQuarters(carrying));
  const home = vehicle.endFactoryId === undefined ? undefined : placeOf[vehicle.endFactoryId];
  const leavesIn = at === null ? 0 : mayLeaveAt(status, now) - now;
  let [readyAt, lockedLegSeconds] = [leavesIn, NONE];
  let waitedSeconds = status.isWaiting ? now - status.arrivedAt : undefined;
  if (destination) {
    readyAt += Math.max(0, lockedLegOf(state, status, destination).arrivesAt - now - leavesIn);
    // A destination that the vehicle may pass without a port binds it to no stop: it is simply free there, at the gate.
    if (!passesBy(state, vehicle, destination.factory, now + readyAt)) lockedLegSeconds = readyAt - leavesIn;
    else if (destination.factory !== vehicle.endFactoryId) waitedSeconds ??= 0;
  }
  const factory = placeOf[destination?.factory ?? at ?? 0];
  return { factory, readyAt, lockedLegSeconds, waitedSeconds, home, roomQuarters, tieRank, cargo };
}

function problemPieces({ now, rules }: State, pieces: readonly Piece[], placeOf: readonly number[]): ProblemPiece[] {
  const siblings = siblingsOf(pieces);
  return pieces.map(({ order, items, quarters, handlingSeconds: loading }, piece) => {
    const { pickupSeconds, deliverySeconds } = order;
    const [pickup, delivery] = [pickupTimes(order), deliveryTimes(order)];
    return {
      pickup: placeOf[firstFactoryOf(order)],
      delivery: placeOf[lastFactoryOf(order)],
      ends: isDeliveryJob(order) ? Ends.DeliveryOnly : isPickupJob(order) ? Ends.PickupOnly : Ends.Both,
      quarters,
      handlingSeconds: loading,
      unloadingSeconds: pickupSeconds === deliverySeconds ? loading : handlingSeconds(rules, items, "deliverySeconds"),
      readyAt: isDeliveryJob(order) ? 0 : Math.max(0, pickup.release - now),
      pickUpBy: Math.min(NEVER, pickup.deadline - now),
      deliverFrom: Math.max(0, delivery.release - now),
      dueAt: delivery.deadline - now,
      priority: order.priority,
      sibling: siblings[piece],
    };
  });
}

function siblingsOf(pieces: readonly Piece[]): number[] {
  const siblings = pieces.map((_, piece) => piece);
  const lastPieceOf = new Map<Order, number>();
  pieces.forEach(({ order, isWholeOrder }, piece) => {
    if (isWholeOrder) return;
    const last = lastPieceOf.get(order) ?? piece;
    siblings[piece] = siblings[last];
    siblings[last] = piece;
    lastPieceOf.set(order, piece);
  });
  return siblings;
}

/** The drive to a locked destination, which the vehicle may have yet to set out on. */
export function lockedLegOf({ network, now }: State, status: VehicleState, destination: Visit): Visit | Leg {
  const { vehicle, at } = status;
  if (at === null) return destination;
  const seconds = freeSeconds(network, vehicle, at, destination.factory);
  const trip = { from: at, setsOutAt: mayLeaveAt(status, now), seconds, dueBy: dueByOf(destination) };
  return driveLeg(network, driverOf(status, now), trip);
}
