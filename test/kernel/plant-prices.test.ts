// Under a plant's rules the oracle is the simulator: it plays each move that the kernel tries to the end of the day.

import { expect, test } from "vitest";
import { BREACH } from "../../assembly/target/limits.js";
import { setupOf } from "../../dist/compile/features/all.js";
import { planOf } from "../../dist/compile/stops.js";
import { Engine } from "../../dist/engine/engine.js";
import { loadKernel } from "../../dist/engine/kernel.js";
import { readActivities, readRoutes } from "../../dist/engine/load.js";
import { NONE } from "../../dist/engine/problem.js";
import { handlesNothing } from "../../dist/model/state.js";
import { nearbyVehiclesOf } from "../../dist/planners/anticipate/nearby.js";
import { checkPlan } from "../../dist/simulate/check-plan.js";
import { queuingSecondsOf } from "../../dist/simulate/outcomes.js";
import { scheduleLastPlan } from "../../dist/simulate/schedule.js";
import { latenessPoints } from "../../dist/simulate/score.js";
import { scoreOf } from "../evaluator/support.js";
import { randomJobDay } from "../support/job-days.js";
import { type DayOptions, randomPlantDay } from "../support/plant-days.js";
import { randomTourDay, randomTravelDay } from "../support/tour-days.js";
import { alteredEngine } from "./altered-kernel.js";
import { epochsOf } from "./plant-epochs.js";

const DAYS = Number(process.env.PLANT_DAYS ?? 12);
const QUEUE_WEIGHT = 0.5;

/** Idle vehicles may stand by at the problem's first factory. */
const standbyAt = (stepCost: number) => [
  ["allocateStandby", 1, 1, 4, 1800, 0.5],
  ...[0, 1, 2, 3].map((step) => ["setStandbyStep", 0, 0, step, stepCost]),
];

let onPrice = (_exact: number, _given: number, _limit: number, _isThorough: boolean) => {};
const engine = await alteredEngine(
  /docks.trial/,
  (source) => `${source.replace("export function priceDrafts", "function price")}
    export function priceDrafts(limit, isThorough) {
      const given = price(limit, isThorough);
      hook(price(Infinity, true), given, limit, isThorough);
      return given;
    }`,
  (...prices) => onPrice(...prices),
);

/** The paper's scans, and then the search of `anticipate`, which also patches its record. */
function tryMoves(problem, { routes, unplanned }, seed: number) {
  const refused = engine.load(problem, routes);
  for (const piece of refused.concat(unplanned)) engine.insertBest(piece);
  const hasJobs = problem.pieces.some(({ ends }) => ends);
  if (!hasJobs) engine.descend();
  const search = {
    nearbyVehicles: nearbyVehiclesOf(problem),
    patchesRecord: seed % 2 === 0,
    bundleQuarters: 60,
    hasLightRoutes: !hasJobs,
  };
  engine.load({ ...problem, search }, engine.routes());
  engine.search({ seed, work: 2000, temperature: 1e4 * problem.unitsPerPoint });
  // The search gives these too small a share to try any.
  engine.kernel.searchStandby(20);
}

/** Counts the moves. `recompute` gives Infinity for a plan that breaks a rule, where the kernel may charge a BREACH. */
function expectPrices(recompute: () => number, unitsPerPoint: number, counts, label: string) {
  onPrice = (exact, given, limit, isThorough) => {
    const [points, wanted] = [exact < BREACH / 2 ? exact / unitsPerPoint : Infinity, recompute()];
    if (points !== wanted && !(Math.abs(points - wanted) < 1e-6 + 1e-12 * points)) expect(points, label).toBe(wanted);
    if (given < limit ? Math.abs(given - exact) > 1e-3 : isThorough && exact < limit - 1e-3)
      expect(given, label).toBe(exact);
    counts[exact < Infinity ? "moves" : "refusals"]++;
  };
}

async function expectPricesOfSimulator(days: number, options: DayOptions, dayOf = randomPlantDay) {
  const counts = { moves: 0, refusals: 0, overLimit: 0, withPortlessStandby: 0, withPassedDestination: 0 };
  const drafts = { activitiesOf: (vehicle: number) => readActivities(engine.kernel, vehicle) };
  for (let seed = 1; seed <= days; seed++) {
    for await (const { epoch, start } of epochsOf(dayOf(seed, options), seed)) {
      const { state } = epoch;
      const score = () => {
        const routes = readRoutes(engine.kernel);
        const plan = planOf(drafts, epoch, routes);
        const stillLoaded = state.vehicles.some(
          ({ carrying }, vehicle) => carrying.length > 0 && plan[vehicle].length === 0,
        );
        if (stillLoaded) return Infinity;
        const broken = checkPlan(state, plan).filter(({ rule }) => rule !== "overdue");
        counts.overLimit += Number(broken.some(({ rule }) => rule === "limit"));
        if (broken.length > 0) return Infinity;
        if (state.rules.emptyStopsDock === 0) {
          const passes = ({ destination }, vehicle: number) => destination && handlesNothing(plan[vehicle][0]);
          counts.withPortlessStandby += Number(routes.some(({ standby }) => standby !== NONE));
          counts.withPassedDestination += Number(state.vehicles.some(passes));
        }
        const queuing = scheduleLastPlan(state, plan)
          .flat()
          .reduce((sum, visit) => sum + queuingSecondsOf(state.network.factories[visit.factory], visit), 0);
        return scoreOf(state, plan) + QUEUE_WEIGHT * latenessPoints(state.rules, queuing);
      };
      expectPrices(score, epoch.facts.unitsPerPoint, counts, `day ${seed} at ${state.now}`);
      const setup = setupOf({ ...epoch, policy: "anticipate" }, { lambda3: QUEUE_WEIGHT, lateCommitment: 1 });
      tryMoves({ ...epoch.facts, setup: [...setup, ...standbyAt(0)] }, start, seed);
    }
  }
  return counts;
}

test("every move that the scans and the search try costs what the simulator scores, or breaks a rule", async () => {
  const counts = await expectPricesOfSimulator(DAYS, { mixedLoads: true });
  expect(Math.min(counts.refusals, counts.withPortlessStandby, counts.withPassedDestination)).toBeGreaterThan(DAYS);
  expect(counts.moves).toBeGreaterThan(100 * DAYS);
});

test("so does every move under limits on distance", async () => {
  const days = Math.ceil(DAYS / 4);
  const counts = await expectPricesOfSimulator(days, { mixedLoads: true, distanceLimits: true });
  expect(counts.moves).toBeGreaterThan(100 * days);
  expect(counts.overLimit).toBeGreaterThan(days);
});

test("so does every move under weekly hours, split shifts and a change of the clocks", async () => {
  const days = Math.ceil(DAYS / 4);
  const counts = await expectPricesOfSimulator(days, { calendars: true });
  expect(counts.moves).toBeGreaterThan(100 * days);
});

test("so does every move under drivers' hours, traffic, windows and longest rides", async () => {
  const days = Math.ceil(DAYS / 3);
  const counts = await expectPricesOfSimulator(days, { driversHours: true });
  expect(counts.moves).toBeGreaterThan(100 * days);
  expect(counts.overLimit).toBeGreaterThan(days);
});

test("so does every move on a day with jobs", async () => {
  for (const options of [{}, { driversHours: true, distanceLimits: true }]) {
    const days = Math.ceil(DAYS / (options.driversHours ? 6 : 2));
    const counts = await expectPricesOfSimulator(days, options, randomJobDay);
    expect(counts.moves).toBeGreaterThan(30 * days);
    expect(counts.refusals).toBeGreaterThan(days);
  }
});

test.each([
  ["limits on travel time, and costs for driving and service", randomTravelDay, DAYS / 6],
  ["tours, profiles, setups and times by type", randomTourDay, DAYS / 2],
])("so does every move under %s", async (_, dayOf, days) => {
  const counts = await expectPricesOfSimulator(days, {}, dayOf);
  expect(counts.moves).toBeGreaterThan(30 * days);
  expect(counts.refusals).toBeGreaterThan(days);
});

test("with the terms of `anticipate` too, every move costs what a whole recording in WebAssembly gives", async () => {
  const fresh = new Engine(await loadKernel("checked"), "checked", 1);
  const counts = { moves: 0, refusals: 0 };
  for (let seed = 1; seed <= DAYS; seed++) {
    for await (const { epoch, start } of epochsOf(randomPlantDay(seed, { mixedLoads: true }), seed)) {
      const setup = [
        ...setupOf({ ...epoch, policy: "anticipate" }, { lambda3: QUEUE_WEIGHT, lateCommitment: 1 }),
        ["setWorkingTime", 64, 0],
        ["setSoftDue", 128, 3600],
        ...standbyAt(2 ** 24),
      ];
      const problem = { ...epoch.facts, setup };
      fresh.load(problem, start.routes);
      const recorded = () => {
        const routes = readRoutes(engine.kernel);
        const isAllowed = routes.every((route, vehicle) => fresh.allows(vehicle, route));
        if (isAllowed) fresh.setRoutes(routes);
        return isAllowed ? fresh.cost / problem.unitsPerPoint : Infinity;
      };
      expectPrices(recorded, problem.unitsPerPoint, counts, `day ${seed} at ${epoch.state.now}`);
      tryMoves(problem, start, seed);
    }
  }
  expect(counts.moves).toBeGreaterThan(100 * DAYS);
});
