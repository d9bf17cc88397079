// Turns a plant's rules for orders, and where its vehicles belong, into the facts of a timed problem.
import { NEVER, NONE, type ProblemVehicle, type TimedFacts, type TimedPiece } from "../engine/problem.js";
import { dockingSecondsAt, handlingSeconds } from "../model/rules.js";
import type { State, VehicleState } from "../model/state.js";
import type { Piece } from "./pieces.js";

/** A priority is a whole number of these parts, so that sums of costs are exact. */
const PRIORITY_PARTS = 1024;

/** `factories` are the network's, for each of the problem's. */
export function timedFactsOf(
  state: State,
  pieces: readonly Piece[],
  vehicles: readonly ProblemVehicle[],
  factories: readonly number[],
): TimedFacts {
  const { rules, network, now } = state;
  return {
    lateUntilUnloaded: Boolean(rules.lateUntilUnloaded),
    dockingSeconds: factories.map((factory) => dockingSecondsAt(rules, network.factories[factory])),
    pieces: pieces.map((piece) => timedPiece(state, piece)),
    vehicles: state.vehicles.map((status, index) => ({
      home: factories.indexOf(status.vehicle.endFactoryId ?? NONE),
      waitedSeconds: waitedSeconds(status, vehicles[index], now),
    })),
  };
}

function timedPiece({ now, rules }: State, piece: Piece): TimedPiece {
  const { readyTime = 0, latestPickupTime, earliestDeliveryTime = 0, dueAt, priority = 1 } = piece.order;
  return {
    pickup: {
      handlingSeconds: piece.handlingSeconds,
      releasedAt: Math.max(0, readyTime - now),
      dueAt: latestPickupTime === undefined ? NEVER : latestPickupTime - now,
    },
    delivery: {
      handlingSeconds: handlingSeconds(rules, piece.items, "deliverySeconds"),
      releasedAt: Math.max(0, earliestDeliveryTime - now),
      dueAt: dueAt - now,
    },
    priority: Math.ceil(priority * PRIORITY_PARTS) / PRIORITY_PARTS,
  };
}

function waitedSeconds(status: VehicleState, { lockedLegSeconds }: ProblemVehicle, now: number): number {
  const { isWaiting, arrivedAt, destination, vehicle } = status;
  if (isWaiting) return now - arrivedAt;
  // Unless it is at home, a vehicle that has work where it could pass by waits for that work, and does not park.
  const reachesGate = destination && lockedLegSeconds === NONE && destination.factory !== vehicle.endFactoryId;
  return reachesGate ? 0 : NONE;
}
