// Under a plant's rules the oracle is the simulator: it plays each move that the kernel tries to the end of the day.
import { expect, test } from "vitest";
import { carryOver } from "../../dist/compile/carry-over.js";
import { buildEpoch } from "../../dist/compile/epoch.js";
import { setupOf } from "../../dist/compile/features/all.js";
import { cutPieces } from "../../dist/compile/pieces.js";
import { cutIntoLoads } from "../../dist/compile/splitting.js";
import { stopsOf } from "../../dist/compile/stops.js";
import { loadKernel } from "../../dist/engine/kernel.js";
import { loadProblem, loadRoutes, readRoutes, readTimedRoute } from "../../dist/engine/load.js";
import { NONE } from "../../dist/engine/problem.js";
import { Fleet } from "../../dist/model/fleet.js";
import { handlesNothing } from "../../dist/model/state.js";
import { nearbyVehiclesOf } from "../../dist/planners/anticipate/nearby.js";
import { createPolicy } from "../../dist/planners/create-policy.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { latenessPoints, totalsOf } from "../../dist/simulate/score.js";
import { World } from "../../dist/simulate/world.js";
import { randomPlantDay } from "../support/plant-days.js";
import { alteredEngine } from "./altered-kernel.js";

const DAYS = Number(process.env.TIMED_DAYS ?? 25);
const QUEUE_WEIGHT = 0.5;

/** Idle vehicles may stand by at the problem's first factory. */
const standbyAt = (stepCost: number) => [
  ["allocateStandby", 1, 1, 4, 1800, 0.5],
  ...[0, 1, 2, 3].map((step) => ["setStandbyStep", 0, 0, step, stepCost]),
];

let onPrice = (_exact: number, _given: number, _limit: number, _isThorough: boolean) => {};
const engine = await alteredEngine(
  /replay.trial/,
  (source) => `${source.replace("export function priceDrafts", "function price")}
    export function priceDrafts(limit, isThorough) {
      const given = price(limit, isThorough);
      hook(price(Infinity, true), given, limit, isThorough);
      return given;
    }`,
  (...prices) => onPrice(...prices),
);

/**
 * Without the two cases that the kernel rounds: a stop of no length takes a second there, and a late pickup counts for
 * each piece of a split order, not for the last alone.
 */
function dayOf(seed: number) {
  const { instance, rules } = randomPlantDay(seed);
  const fleet = new Fleet(instance.vehicles);
  const orders = instance.orders.map((order) =>
    fleet.maySplit(order) ? { ...order, latestPickupTime: undefined } : order,
  );
  const factories = instance.network.factories.map((factory) =>
    factory.dockingSeconds === 0 ? { ...factory, dockingSeconds: 1 } : factory,
  );
  return { instance: { ...instance, orders, network: { ...instance.network, factories } }, rules };
}

/** Some epochs with open pieces of a day that `myopic` plays. */
async function* epochsOf({ instance, rules }, seed: number) {
  const world = new World(instance, rules);
  const policy = await createPolicy(resolveSettings({ policy: "myopic", threads: 1, parameters: rules }));
  for (let number = 0; !world.isLastEpoch && number < 200; number++) {
    const { state } = world;
    const pieces = cutPieces(state, policy.memory, cutIntoLoads);
    if (pieces.openCount > 0 && pieces.openCount < 9 && (number + seed) % 11 === 0)
      yield { world, epoch: buildEpoch(state, pieces), start: carryOver(state, pieces, policy.memory) };
    world.advance(policy.decide(state));
  }
}

/** The paper's scans, and then the search of `anticipate`, which also patches its record. */
function tryMoves(problem, { routes, unplanned }, seed: number) {
  const refused = engine.load(problem, routes);
  for (const piece of refused.concat(unplanned)) engine.insertBest(piece);
  engine.descend();
  const search = {
    nearbyVehicles: nearbyVehiclesOf(problem),
    patchesRecord: seed % 2 === 0,
    bundleQuarters: 60,
    hasLightRoutes: true,
  };
  engine.load({ ...problem, search }, engine.routes());
  engine.search({ seed, work: 2000, temperature: 1e4 * problem.unitsPerPoint });
  // The search gives these too small a share to try any.
  engine.kernel.searchStandby(20);
}

/** Counts the moves. `recompute` may be off by a constant, which the first move shows. */
function expectPrices(recompute: () => number, unitsPerPoint: number, counts, label: string) {
  let offset: number;
  onPrice = (exact, given, limit, isThorough) => {
    if (exact === Infinity) return;
    const difference = exact / unitsPerPoint - recompute();
    offset ??= difference;
    if (Math.abs(difference - offset) > 0.01) expect(difference, label).toBeCloseTo(offset, 2);
    if (given < limit ? Math.abs(given - exact) > 1e-3 : isThorough && exact < limit - 1e-3)
      expect(given, label).toBe(exact);
    counts.moves++;
  };
}

test("every move that the scans and the search try costs what the simulator scores", async () => {
  const counts = { moves: 0, withPortlessStandby: 0, withPassedDestination: 0 };
  for (let seed = 1; seed <= DAYS; seed++) {
    const day = dayOf(seed);
    for await (const { world, epoch, start } of epochsOf(day, seed)) {
      const drafts = { timedRoute: (vehicle: number) => readTimedRoute(engine.kernel, vehicle) };
      const score = () => {
        const played = Object.assign(Object.create(world), { visits: world.visits.map((route) => [...route]) });
        const routes = readRoutes(engine.kernel);
        const plan = routes.map((route, vehicle) => stopsOf(drafts, epoch, vehicle, route));
        played.finish(plan);
        if (day.rules.emptyStopsDock === 0) {
          const passes = ({ destination }, vehicle: number) => destination && handlesNothing(plan[vehicle][0]);
          counts.withPortlessStandby += Number(routes.some(({ standby }) => standby !== NONE));
          counts.withPassedDestination += Number(world.state.vehicles.some(passes));
        }
        const totals = totalsOf(day.instance, day.rules, played.visits);
        return totals.score + QUEUE_WEIGHT * latenessPoints(day.rules, totals.queuingSeconds);
      };
      expectPrices(score, epoch.facts.unitsPerPoint, counts, `day ${seed} at ${world.state.now}`);
      const setup = setupOf({ ...epoch, policy: "myopic" }, { lambda3: QUEUE_WEIGHT, lateCommitment: 1 });
      tryMoves({ ...epoch.facts, setup: [...setup, ...standbyAt(0)] }, start, seed);
    }
  }
  expect(Math.min(counts.withPortlessStandby, counts.withPassedDestination)).toBeGreaterThan(DAYS);
  expect(counts.moves).toBeGreaterThan(200 * DAYS);
});

test("with the terms of `anticipate` too, every move costs what a whole recording in WebAssembly gives", async () => {
  const fresh = await loadKernel("checked");
  const counts = { moves: 0 };
  for (let seed = 1; seed <= DAYS; seed++) {
    for await (const { world, epoch, start } of epochsOf(dayOf(seed), seed)) {
      const setup = [
        ...setupOf({ ...epoch, policy: "anticipate" }, { lambda3: QUEUE_WEIGHT, lateCommitment: 1 }),
        ["setWorkingTime", 64, 0],
        ["setSoftDue", 128, 3600],
        ...standbyAt(2 ** 24),
      ];
      const problem = { ...epoch.facts, setup };
      loadProblem(fresh, problem, start.routes);
      const recorded = () => {
        loadRoutes(fresh, readRoutes(engine.kernel));
        return fresh.planCost() / problem.unitsPerPoint;
      };
      expectPrices(recorded, problem.unitsPerPoint, counts, `day ${seed} at ${world.state.now}`);
      tryMoves(problem, start, seed);
    }
  }
  expect(counts.moves).toBeGreaterThan(200 * DAYS);
});
