// The bounds matter most where queues are long and routes too, and there the plain cost is too slow for brute force.
// So here the oracle records every neighbour whole, in a kernel of its own, and uses no bound and no replay.
import { expect, test } from "vitest";
import { Engine } from "../../dist/engine/engine.js";
import { loadKernel } from "../../dist/engine/kernel.js";
import { loadProblem, loadRoutes } from "../../dist/engine/load.js";
import { deliveryOf, NONE, pickupOf, plainRoute } from "../../dist/engine/problem.js";
import { NEIGHBOURHOODS } from "../../dist/engine/scan.js";
import { Random } from "../../dist/model/random.js";
import { bestNeighbour } from "./exhaustive.js";
import { forSeeds } from "./random-problem.js";
import { withSetup } from "./setup.js";

/** Most loads leave from the first factories, whose few ports keep a queue all day. */
function congestedProblem(seed: number) {
  const random = new Random(seed);
  const below = (bound: number) => random.below(bound);
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  const factories = 3 + below(6);
  const grain = [1, 60, 300][below(3)];
  const seconds = (most: number) => grain * below(Math.ceil(most / grain));
  const places = list(factories, () => [seconds(3000), seconds(3000)]);
  const legSeconds = Int32Array.from(
    places.flatMap(([x, y], from) =>
      places.map(([u, v], to) => (from === to ? 0 : Math.abs(x - u) + Math.abs(y - v) + seconds(700))),
    ),
  );
  const pieces = list(20 + below(20), (sibling) => ({
    pickup: below(1 + below(factories)),
    delivery: below(factories),
    quarters: 1 + below(5),
    handlingSeconds: seconds(900),
    dueAt: seconds(25_000),
    sibling,
  }));
  for (let first = 0; first + 1 < pieces.length; first += 2 + below(12)) {
    pieces[first].sibling = first + 1;
    Object.assign(pieces[first + 1], { dueAt: pieces[first].dueAt, sibling: first });
  }
  const vehicles = list(5 + below(10), (tieRank) => {
    const readyAt = seconds(4000);
    const lockedLegSeconds = below(3) > 0 ? Math.min(readyAt, seconds(3000)) : NONE;
    return { factory: below(factories), readyAt, lockedLegSeconds, roomQuarters: 12, tieRank, cargo: [] };
  });
  const lists = vehicles.map(() => []);
  for (const piece of pieces.keys()) lists[below(lists.length)].push(pickupOf(piece), deliveryOf(piece));
  const problem = {
    dockingSeconds: [1800, 600, 1][below(3)],
    epochSeconds: 600,
    portCounts: list(factories, () => 1 + below(3)),
    legSeconds,
    legMetres: legSeconds.map((leg) => 10 * leg),
    occupiedPorts: list(below(5), () => [below(factories), seconds(3000)]),
    vehicles,
    pieces,
    weights: { metre: 1, lateSecond: 100, queueSecond: 50 * below(3), idleVehicle: 9000 * below(2) },
    unitsPerPoint: 1,
  };
  return { problem: withSetup(problem), routes: lists.map(plainRoute) };
}

test("no bound hides the best move of a congested plan", async () => {
  const engine = new Engine(await loadKernel("checked"), "checked", 1);
  const oracle = await loadKernel("simd");
  const recordedCost = (_, routes) => (loadRoutes(oracle, routes).length === 0 ? oracle.planCost() : Infinity);
  engine.setDeadline(Infinity);
  forSeeds(Number(process.env.BOUND_SEEDS ?? 15), (seed) => {
    const { problem, routes } = congestedProblem(seed);
    engine.load(problem, routes);
    loadProblem(oracle, { ...problem, setup: [...problem.setup, ["guardDestinations", false]] }, routes);
    // Bounds are closest near a local optimum, so the descent goes on unchecked between the looks.
    for (let improved = true; improved; ) {
      for (const neighbourhood of NEIGHBOURHOODS) {
        const best = bestNeighbour(neighbourhood.name, problem, engine.routes(), engine.cost, undefined, recordedCost);
        engine.improve(neighbourhood);
        expect({ routes: engine.routes(), cost: engine.cost }).toEqual(best);
      }
      for (let step = 0; step < 6 && improved; step++) improved = engine.descend();
    }
  });
  for (const { pruned, candidates } of engine.meter.profile) expect(pruned).toBeGreaterThan(candidates / 2);
});
