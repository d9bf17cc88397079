import { expect, test } from "vitest";
import { type DoorlessKind, doorlessDay } from "../../bench/days/doorless-days.js";
import { nodesOf, plainRoute } from "../../dist/engine/problem.js";
import { buildInstance, buildNetwork, solve } from "../../dist/index.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { createEngine } from "../../dist/planners/create-policy.js";
import { wholeDayOf } from "../../dist/planners/solve/whole-day.js";
import { World } from "../../dist/simulate/world.js";

function instanceOf(kind: DoorlessKind, seed: number) {
  const day = doorlessDay(kind, seed);
  return buildInstance({ ...day, network: buildNetwork(day.network) });
}

/** Of the plan, over every pair of gaps, by exact drafts. */
function leastCostWith(engine, nodes: number[]) {
  const routes = engine.routes();
  let least = Infinity;
  for (const [vehicle, route] of routes.entries()) {
    for (let first = 0; first <= route.nodes.length; first++) {
      for (let last = first; last <= (nodes.length > 1 ? route.nodes.length : first); last++) {
        const longer = plainRoute(route.nodes.toSpliced(last, 0, ...nodes.slice(1)).toSpliced(first, 0, nodes[0]));
        if (!engine.keepsHardTimes(vehicle, longer)) continue;
        engine.setRoutes(routes.with(vehicle, longer));
        least = Math.min(least, engine.cost);
      }
    }
  }
  engine.setRoutes(routes);
  return least;
}

test.each([
  ["any", [0, 0]],
  ["lifo", [0, 0]],
  ["any", [1, 0]],
  ["any", [0.35, 0.35]],
  ["lifo", [0.35, 0.35]],
] as const)(
  "a light insertion takes the cheapest place that any draft allows: %s, jobs %j",
  async (loading, jobShares) => {
    const engine = await createEngine("wasm", 1, "checked");
    const counts = { tried: 0, missed: 0, withoutPlace: 0 };
    for (let seed = 1; seed <= 12; seed++) {
      const kind = { orders: 20, vehicles: 2, jobShares, windowSeconds: 1800 * seed, loading };
      const { state } = new World(knownInAdvance(instanceOf(kind, seed)), COMPETITION_RULES, true);
      const day = wholeDayOf(state, { hard: true, fewestVehicles: false });
      engine.load(day.problem, [plainRoute([]), plainRoute([])]);
      engine.kernel.setSeed(7919 * seed);
      for (const piece of day.wantedPieces.toSorted((a, b) => ((7 * a) % 20) - ((7 * b) % 20))) {
        const least = leastCostWith(engine, nodesOf(day.facts, piece));
        const cost = engine.tryToInsert(piece, "lightly", true) ? engine.cost : Infinity;
        expect(cost).toBeGreaterThanOrEqual(least);
        counts.tried++;
        counts.missed += Number(cost > least * (1 + 1e-5));
        counts.withoutPlace += Number(least === Infinity);
      }
    }
    // One place in a hundred is overlooked on purpose.
    expect(counts.missed / counts.tried).toBeLessThan(0.03);
    expect(counts.withoutPlace).toBeGreaterThan(0);
    expect(counts.withoutPlace).toBeLessThan(counts.tried / 2);
  },
);

test("light steps over many routes give one plan on both engines", async () => {
  const instance = instanceOf(
    { orders: 200, vehicles: 60, jobShares: [0.3, 0.2], windowSeconds: 1800, loading: "any" },
    1,
  );
  const settings = { hard: true, threads: 1, effort: 0.01 };
  const [first, wasm, ts] = await Promise.all(
    [{ effort: 0 }, {}, { engine: "ts" as const }].map((more) => solve(instance, { ...settings, ...more })),
  );
  expect(wasm.vehiclesUsed).toBeGreaterThan(12);
  expect(ts.routes).toEqual(wasm.routes);
  expect(wasm.score).toBeLessThan(0.9 * first.score);
});
