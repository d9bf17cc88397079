// A plan's lots as a problem for the kernel, which supplies the stops and the times that the rows leave out.

import { buildEpoch, type Epoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { type Piece, pieceFrom } from "../../compile/pieces.js";
import type { Engine } from "../../engine/engine.js";
import { deliveryOf, type ProblemPiece, pickupOf, plainRoute } from "../../engine/problem.js";
import { Fleet } from "../../model/fleet.js";
import { largestCapacityQuarters } from "../../model/items.js";
import { strandedAt } from "../../model/stranded.js";
import { freeSeconds } from "../../model/travel.js";
import { nearbyVehiclesOf } from "../anticipate/nearby.js";
import type { Frame } from "./frame.js";
import type { Lot } from "./lots.js";
import type { Step } from "./steps.js";

/** Loads it with every route empty. A stated time holds the kernel back as a release would, and so does the start for a lot that no step has. */
export function poseLots(
  engine: Engine,
  frame: Frame,
  lots: readonly Lot[],
  routes: readonly (readonly Step[])[],
  start?: number,
): Epoch {
  const { vehicles, network } = frame.instance;
  const { rules, now } = frame.state;
  const state = { ...frame.state, events: undefined };
  const { dimensions } = new Fleet(vehicles);
  const all = lots.map(({ items, order, origin }): Piece => {
    const piece = pieceFrom(items, rules, dimensions);
    return origin === order.pickup ? piece : { ...piece, order: strandedAt(order, origin) };
  });
  const pieces = {
    all,
    openCount: all.length,
    dimensions,
    mostQuarters: largestCapacityQuarters(vehicles),
    stacks: vehicles.map(() => []),
  };
  const epoch = buildEpoch(state, pieces);

  const releases = new Map<number, number>();
  routes.forEach((steps, index) => {
    const { startFactory, endFactoryId } = vehicles[index];
    let [origin, last] = [startFactory, steps[0]];
    for (const step of steps) {
      const { node, factory, stop, setsOutAt, day = 0 } = step;
      if (stop !== last.stop) origin = last.factory;
      last = step;
      const legs = [origin, endFactoryId ?? origin].map((from) => freeSeconds(network, vehicles[index], from, factory));
      releases.set(node, (setsOutAt === undefined ? day : setsOutAt + Math.min(...legs)) - now);
    }
  });
  const held = epoch.facts.pieces.map((piece, index): ProblemPiece => {
    const { readyAt = 0, deliverFrom = 0 } = piece;
    const isLoose = !releases.has(pickupOf(index)) && !releases.has(deliveryOf(index));
    return {
      ...piece,
      readyAt: Math.max(readyAt, releases.get(pickupOf(index)) ?? (isLoose ? (start ?? 0) - now : 0)),
      deliverFrom: Math.max(deliverFrom, releases.get(deliveryOf(index)) ?? 0),
    };
  });
  // The paper's way with ties has no parking, and so no way to keep a stated time.
  const facts = {
    ...epoch.facts,
    pieces: held,
    followsCompetition: epoch.facts.followsCompetition && [...releases.values()].every((time) => time <= 0),
  };
  const setup = setupOf({ ...epoch, facts, policy: "anticipate" }, { lateCommitment: 1 });
  const search = { nearbyVehicles: nearbyVehiclesOf(facts), patchesRecord: false, bundleQuarters: pieces.mostQuarters };
  engine.setDeadline(Infinity);
  engine.load(
    { ...facts, setup, search },
    vehicles.map(() => plainRoute([])),
  );
  return { ...epoch, facts };
}
