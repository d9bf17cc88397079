import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { Engine } from "../../dist/engine/engine.js";
import { KERNEL_BUILDS, loadKernel } from "../../dist/engine/kernel.js";
import { draftRoute } from "../../dist/engine/load.js";
import { plainRoute } from "../../dist/engine/problem.js";
import { NEIGHBOURHOODS } from "../../dist/engine/scan.js";
import { bestNeighbour, keepsLoadRules } from "./exhaustive.js";
import { plainCost } from "./plain-cost.js";
import { forSeeds, randomProblem } from "./random-problem.js";
import { withSetup } from "./setup.js";

describe.each(KERNEL_BUILDS)("the %s build", async (build) => {
  const engine = new Engine(await loadKernel(build), build, 1);
  engine.setDeadline(Infinity);

  test("prices a plan as the plain evaluation does", () =>
    forSeeds(500, (seed) => {
      const paper = randomProblem(seed);
      engine.load(paper.problem, paper.routes);
      expect(engine.cost).toBe(plainCost(paper.problem, paper.routes));
      const { problem, routes } = randomProblem(seed, { anticipating: true });
      engine.load(problem, routes);
      expect(engine.cost).toBeCloseTo(plainCost(problem, routes), 2);
    }));

  test("inserts where brute force does", () =>
    forSeeds(200, (seed) => {
      const { problem, routes, open } = randomProblem(seed, { unplanned: 2 });
      engine.load(problem, routes);
      for (const piece of open) {
        const best = bestNeighbour("insertion", problem, engine.routes(), Infinity, piece);
        engine.insertBest(piece);
        expect({ routes: engine.routes(), cost: engine.cost }).toEqual(best);
      }
    }));

  test.each(NEIGHBOURHOODS)("$name makes the move of the exhaustive scan, down to a local optimum", (neighbourhood) => {
    const { pruned, improvements } = engine.meter.of(neighbourhood.name);
    forSeeds(150, (seed) => {
      const { problem, routes } = randomProblem(seed);
      engine.load(problem, routes);
      for (let improved = true; improved; ) {
        const best = bestNeighbour(neighbourhood.name, problem, engine.routes(), engine.cost);
        improved = engine.improve(neighbourhood);
        expect({ routes: engine.routes(), cost: engine.cost }).toEqual(best);
      }
    });
    expect(engine.meter.of(neighbourhood.name).pruned).toBeGreaterThan(pruned + 100);
    expect(engine.meter.of(neighbourhood.name).improvements).toBeGreaterThan(improvements + 100);
  });

  test("the descent, which reuses what earlier scans showed, makes the moves of the exhaustive one", () =>
    forSeeds(150, (seed) => {
      const { problem, routes } = randomProblem(seed);
      engine.load(problem, routes);
      for (let improved = true; improved; ) {
        let best = { routes: engine.routes(), cost: engine.cost };
        for (const { name } of NEIGHBOURHOODS) {
          if (best.cost === engine.cost) best = bestNeighbour(name, problem, best.routes, best.cost);
        }
        improved = engine.descend();
        expect({ routes: engine.routes(), cost: engine.cost }).toEqual(best);
      }
    }));

  test("the search keeps every piece and the load rules, and a replay of its changes gives the full cost", () => {
    let gains = 0;
    forSeeds(300, (seed) => {
      const { problem, routes, open } = randomProblem(seed, { anticipating: true, unplanned: 2 });
      engine.load(problem, routes);
      for (const piece of open) engine.insertByEstimate(piece);
      const [before, costBefore] = [engine.routes(), engine.cost];
      engine.search({ seed, work: 3000, temperature: 0 });
      const after = engine.routes();
      expect(keepsLoadRules(problem, after)).toBe(true);
      expect(after.flatMap(({ nodes }) => nodes).sort()).toEqual(
        [...routes.flatMap(({ nodes }) => nodes), ...open.flatMap((piece) => [2 * piece, 2 * piece + 1])].sort(),
      );
      expect(engine.cost).toBeCloseTo(plainCost(problem, after), 2);
      expect(engine.cost).toBeLessThanOrEqual(costBefore + 0.01);
      gains += Number(engine.cost < costBefore);

      for (const [vehicle, route] of before.entries()) {
        if (JSON.stringify(route) !== JSON.stringify(after[vehicle])) draftRoute(engine.kernel, vehicle, route);
      }
      expect(engine.kernel.priceDrafts(Infinity, true)).toBeCloseTo(costBefore, 2);
    });
    expect(gains).toBeGreaterThan(200);
  });

  test("a record that is patched move after move keeps the plain cost, and prices drafts as a fresh one does", () => {
    let patchedRounds = 0;
    forSeeds(40, (seed) => {
      const { problem, routes } = randomProblem(seed, { anticipating: true, size: 8 });
      problem.search.patchesRecord = true;
      engine.load(problem, routes);
      for (let round = 0; round < 10; round++) {
        const [before, costBefore] = [engine.routes(), engine.cost];
        engine.search({ seed: seed + round, work: 3000, temperature: 1e6 });
        const after = engine.routes();
        expect(engine.cost).toBeCloseTo(plainCost(problem, after), 2);
        const changed = [...before.entries()].filter(([vehicle, route]) => !isDeepStrictEqual(route, after[vehicle]));
        for (const [vehicle, route] of changed) draftRoute(engine.kernel, vehicle, route);
        expect(engine.kernel.priceDrafts(Infinity, true)).toBeCloseTo(costBefore, 2);
        engine.kernel.dropDrafts();
        patchedRounds += Number(changed.length > 0);
      }
    });
    expect(patchedRounds).toBeGreaterThan(300);
  });

  test("sums lateness beyond 32 bits", () => {
    const count = 3000;
    const piece = { pickup: 0, delivery: 1, quarters: 1, handlingSeconds: 0, dueAt: 0 };
    const pieces = Array.from({ length: count }, (_, sibling) => ({ ...piece, sibling }));
    const vehicle = { factory: 0, readyAt: 0, lockedLegSeconds: -1, roomQuarters: 1, tieRank: 0, cargo: [] };
    const problem = {
      dockingSeconds: 1800,
      epochSeconds: 600,
      portCounts: [1, 1],
      legSeconds: Int32Array.of(0, 5000, 5000, 0),
      legMetres: new Int32Array(4),
      occupiedPorts: [],
      vehicles: [vehicle],
      pieces,
      weights: { metre: 0, lateSecond: 1, queueSecond: 0, idleVehicle: 0 },
      unitsPerPoint: 1,
    };
    engine.load(withSetup(problem), [plainRoute(Array.from({ length: 2 * count }, (_, node) => node))]);
    // Trip n arrives at 6800 + 13600 n.
    expect(engine.cost).toBe(6800 * count ** 2);
  });
});
