import fc from "fast-check";
import { deliveryOf, NONE, pickupOf } from "../../dist/engine/problem.js";
import { Random } from "../../dist/model/random.js";
import { withSetup } from "./setup.js";

export const forSeeds = (numRuns: number, check: (seed: number) => void) =>
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), check), { seed: 2021, numRuns });

/**
 * A small congested problem with a valid plan. Times are coarse, so that ties are common, and keep no triangle
 * inequality. Some factories have more than eight ports. `unplanned` open pieces are left out of the routes.
 * `size` multiplies the fleet and the network.
 */
export function randomProblem(seed: number, { anticipating = false, unplanned = 0, size = 1 } = {}) {
  const random = new Random(seed);
  const below = (bound: number) => random.below(bound);
  const list = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));
  const factories = 1 + below(4 * size);
  const isCrowd = below(8) === 0;
  const vehicleCount = size * (isCrowd ? 10 + below(8) : 1 + below(5));
  const legs = (unit: number) =>
    Int32Array.from(list(factories ** 2, (leg) => (leg % (factories + 1) === 0 ? 0 : unit * below(6))));

  const pieces = [];
  const addPiece = (quarters: number) => {
    const [pickup, delivery] = [below(factories), below(factories)];
    const sibling = pieces.length;
    pieces.push({ pickup, delivery, quarters, handlingSeconds: 100 * below(4), dueAt: 300 * below(30) - 900, sibling });
    return sibling;
  };
  const ranks = list(vehicleCount, (index) => index).sort(() => below(3) - 1);
  const routes = [];
  const vehicles = list(vehicleCount, (vehicle) => {
    let room = vehicle === 0 ? 10 : 5 + below(6);
    const stack = list(below(3), () => addPiece(1 + below(2)));
    for (const piece of stack) room -= pieces[piece].quarters;
    const [roomQuarters, cargo] = [room, [...stack]];
    const nodes = [];
    for (let left = below(isCrowd ? 2 : 4); left > 0 || stack.length > 0; ) {
      const quarters = 1 + below(4);
      if (left > 0 && quarters <= room && (stack.length === 0 || below(2) === 0)) {
        stack.push(addPiece(quarters));
        nodes.push(pickupOf(stack.at(-1)));
        room -= quarters;
        left--;
      } else if (stack.length > 0) {
        room += pieces[stack.at(-1)].quarters;
        nodes.push(deliveryOf(stack.pop()));
      }
    }
    const isLocked = below(2) === 0;
    const first = pieces[nodes[0] >> 1]?.[nodes[0] % 2 ? "delivery" : "pickup"];
    const factory = isLocked && nodes.length > 0 && below(4) > 0 ? first : below(factories);
    const readyAt = 300 * below(4);
    const heldUntil = anticipating && below(3) === 0 ? 600 * below(5) : 0;
    routes.push({ nodes, heldUntil, standby: anticipating && below(2) === 0 ? below(factories) : NONE });
    const lockedLegSeconds = isLocked ? Math.min(readyAt, 300 * below(4)) : NONE;
    return { factory, readyAt, lockedLegSeconds, roomQuarters, tieRank: ranks[vehicle], cargo };
  });
  const open = list(unplanned, () => addPiece(1 + below(6)));

  // Some runs of pieces become one split order.
  for (let first = 0; first < pieces.length; ) {
    const end = Math.min(pieces.length, first + (below(4) === 0 ? 2 + below(2) : 1));
    for (let piece = first; piece < end; piece++) {
      Object.assign(pieces[piece], { dueAt: pieces[first].dueAt, sibling: piece + 1 < end ? piece + 1 : first });
    }
    first = end;
  }
  const anticipation = {
    busySecond: below(20),
    scarceSecond: 15 * (seed % 3),
    reserves: list(vehicleCount, (vehicle) => 70 * ((seed + vehicle) % 3)),
    allowsHolds: below(4) > 0,
    softSecond: below(30),
    softSeconds: 500 * below(5),
    dockPrices: {
      portSecond: list(factories, () => 20 * below(3)),
      riseSeconds: 3000,
      fadeSeconds: 2000,
      endsAt: 1000 * below(12),
    },
    standby: {
      horizons: [600, 2400],
      stepSeconds: 512,
      takenChance: 0.5,
      origins: list(below(3), () => ({ factory: below(factories), stepCosts: list(6, () => 3000 * below(4)) })),
    },
  };
  const search = {
    nearbyVehicles: list(factories, () => list(vehicleCount, (vehicle) => vehicle)),
    patchesRecord: seed % 2 === 0,
    bundleQuarters: 10,
    hasLightRoutes: true,
  };
  const problem = {
    dockingSeconds: [0, 300, 600, 600][below(4)],
    epochSeconds: 600,
    portCounts: list(factories, () => Math.min(vehicleCount, 1 + below(isCrowd ? 11 : 2))),
    legSeconds: legs(300),
    legMetres: legs(1700),
    occupiedPorts: list(below(4), () => [below(factories), 300 * below(6)] as const),
    vehicles,
    pieces,
    weights: { metre: 1 + below(3), lateSecond: 100, queueSecond: 50 * below(3), idleVehicle: 9000 * below(2) },
    unitsPerPoint: 1,
    ...(anticipating ? { anticipation, search } : {}),
  };
  return { problem: withSetup(problem), routes, open };
}
