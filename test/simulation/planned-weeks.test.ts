// DOCKROUTE_WEEKS=0-300 tries those seeds instead.
import { describe, expect, test } from "vitest";
import type { FinishedRun } from "../../dist/formats/finished-run.js";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { travelSeconds } from "../../dist/model/instance.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings, rulesOf } from "../../dist/settings/settings.js";
import { faultsOf, idsOf, withPrices } from "../haulier/support.js";
import { scratchFolder } from "../support/cli.js";
import { hoursBreaches } from "../support/hours-check.js";
import { optionsOfWeek, randomPlantDay } from "../support/plant-days.js";
import { expectAgreement } from "./agreement.js";
import { SecondBySecond } from "./second-by-second.js";

const [first, last = first] = process.env.DOCKROUTE_WEEKS?.split("-").map(Number) ?? [];
const SEEDS = first === undefined ? [3, 14, 39] : Array.from({ length: last - first + 1 }, (_, index) => first + index);
/** Each of these once broke a ride or stalled. */
const TIGHT_SEEDS = first === undefined ? [23, 202, 293, 294, 390] : SEEDS;
const SPARE_RIDE_SECONDS = [1800, 3600, 7200, 14_400, 40_000];
const GOALS = { hard: false, fewestVehicles: false };
const NAMES_A_RULE = /max_\w+|break_\w+|no vehicle (has|(with .* )?holds)/;

function randomWeek(seed: number) {
  const { instance, rules } = randomPlantDay(seed, optionsOfWeek(seed));
  return { instance: seed % 7 === 3 || seed % 7 === 5 ? withPrices(instance, seed) : instance, rules };
}

/** Two vehicles and five orders, each with a longest ride. */
function weekOfTightRides(seed: number) {
  const { instance, rules } = randomPlantDay(seed, optionsOfWeek(seed));
  const orders = instance.orders.slice(0, SPARE_RIDE_SECONDS.length).map((order, index) => {
    const leg = travelSeconds(instance.network, order.pickup, order.delivery);
    return { ...order, needs: undefined, maxRideSeconds: order.maxRideSeconds ?? leg + SPARE_RIDE_SECONDS[index] };
  });
  return {
    instance: { ...instance, vehicles: instance.vehicles.slice(0, 2), orders },
    rules: { ...rules, epochSeconds: 1800 },
  };
}

function expectLegal(run: FinishedRun): void {
  const { instance, settings, goals, day } = run;
  const folder = scratchFolder();
  writeSolution(folder, solutionOf(run));
  expect(hoursBreaches(folder, instance)).toEqual([]);
  expect(checkSolution(instance, readSolution(`${folder}/solution.json`)).findings).toEqual([]);
  expect(faultsOf(instance, day)).toEqual([]);

  const oracle = new SecondBySecond(instance, rulesOf(settings), idsOf([...day.unassigned, ...day.subcontracted]));
  if (goals) oracle.playInAdvance(day.epochs[0].plan);
  else oracle.play(day.epochs.map(({ plan }) => plan));
  expectAgreement(instance.name, day, oracle);
  expect(oracle.trucks.flatMap(({ tachograph }) => tachograph.breaches)).toEqual([]);
  for (const { reason } of day.unassigned) expect(reason).toMatch(NAMES_A_RULE);
}

describe.each(SEEDS)("week %i is legal by its tables, by check and second by second", (seed) => {
  const { instance, rules } = randomWeek(seed);
  const policy = seed % 4 === 1 ? POLICY_NAMES[seed % POLICY_NAMES.length] : "anticipate";

  test("as solve plans it", async () => {
    const solved = await solveDay(instance, resolveSolveSettings({ effort: 0.01, threads: 1, parameters: rules }));
    expectLegal({ ...solved, settings: { policy: "solve", parameters: rules }, goals: GOALS });
  });

  test(`as ${policy} plays it`, async () => {
    expectLegal(await runDay(instance, resolveSettings({ policy, effort: 0.001, threads: 1, parameters: rules })));
  });
});

test.each(TIGHT_SEEDS)(
  "week %i with a longest ride for every order is played to its end, and is legal",
  async (seed) => {
    const { instance, rules } = weekOfTightRides(seed);
    const policy = seed % 2 ? "myopic" : "anticipate";
    expectLegal(await runDay(instance, resolveSettings({ policy, effort: 0.001, threads: 1, parameters: rules })));
  },
);

test("on week 20, whose limits leave few legal routes, solve is no worse than run", async () => {
  const { instance, rules } = randomWeek(20);
  const settings = { threads: 1, parameters: rules };
  const solved = await solveDay(instance, resolveSolveSettings({ ...settings, effort: 0.1 }));
  const played = await runDay(instance, resolveSettings({ ...settings, effort: 0.001 }));
  expect(solved.day.unassigned).toEqual(played.day.unassigned);
  expect(solved.day.score).toBeLessThanOrEqual(played.day.score);
});
