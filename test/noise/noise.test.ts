import { expect, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { run, simulate, solve } from "../../dist/index.js";
import { createPolicy } from "../../dist/planners/create-policy.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { optionsOfWeek, randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order, randomDay } from "../support/small-days.js";

const seeds = (usual: number) => Array.from({ length: Number(process.env.SEEDS ?? usual) }, (_, index) => index + 1);
const NOISE = { travelNoise: 0.3, handlingNoise: 0.2 };
const QUICK = { effort: 0.005, threads: 1 };

function momentsOf(values: number[]) {
  const mean = values.reduce((a, b) => a + b) / values.length;
  return { mean, spread: Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length) };
}

/** Each order has a vehicle to itself, counted from the first or from the last. */
function directTrips(count: number, isReversed: boolean, seed: number, rules = NOISE, seen: unknown[] = []) {
  const orders = Array.from({ length: count }, (_, index) => order(`o${index}`, 0, 1, { dueAt: 80_000 }));
  const instance = { name: "trips", network: evenNetwork(2, 3600, 1000, count), vehicles: fleet(count), orders };
  function decide(state) {
    seen.push(state);
    return state.vehicles.map(({ carrying }, index) => {
      const own = orders[isReversed ? count - 1 - index : index].id;
      const load = state.openItems.filter((item) => item.order.id === own);
      const delivery = { factory: 1, unload: [...carrying, ...load], load: [] };
      return load.length > 0 ? [{ factory: 0, unload: [], load }, delivery] : carrying.length > 0 ? [delivery] : [];
    });
  }
  return simulate(instance, { decide }, { rules, seed });
}

const tripOf = ([loading, unloading]) => unloading.arrivesAt - loading.leavesAt;
const serviceOf = ([loading]) => loading.leavesAt - loading.startsAt;

test("trips and services take their usual time on average, with the stated spread", async () => {
  const { visits } = await directTrips(500, false, 1);
  const usual = serviceOf((await directTrips(1, false, 1, { travelNoise: 0, handlingNoise: 0 })).visits[0]);
  const [trips, services] = [
    visits.map((route) => tripOf(route) / 3600),
    visits.map((route) => serviceOf(route) / usual),
  ].map(momentsOf);
  // Three standard errors.
  expect(Math.abs(trips.mean - 1)).toBeLessThan(0.04);
  expect(Math.abs(trips.spread - 0.3)).toBeLessThan(0.04);
  expect(Math.abs(services.mean - 1)).toBeLessThan(0.027);
  expect(Math.abs(services.spread - 0.2)).toBeLessThan(0.022);
});

test("an order meets the same luck on any vehicle, and other luck with another seed", async () => {
  const [first, reversed, other] = await Promise.all([
    directTrips(9, false, 1),
    directTrips(9, true, 1),
    directTrips(9, false, 2),
  ]);
  expect(reversed.visits.map(tripOf).reverse()).toEqual(first.visits.map(tripOf));
  expect(reversed.visits.map(serviceOf).reverse()).toEqual(first.visits.map(serviceOf));
  expect(other.visits.map(tripOf)).not.toEqual(first.visits.map(tripOf));
});

const dayOf = (seed: number) =>
  [
    () => ({ instance: randomDay(seed), rules: {} }),
    () => randomPlantDay(seed, { mixedLoads: true }),
    () => randomPlantDay(seed, optionsOfWeek(seed)),
  ][seed % 3]();

/** The states that a policy sees, up to and with the first in which the two lucks have led to different pasts. */
test.each(seeds(9))(
  "two lucks look the same to a policy until something happens differently: seed %i",
  async (seed) => {
    const { instance, rules } = dayOf(seed);
    const [first, second] = await Promise.all(
      [1, 2].map(async (luck) => {
        const policy = await createPolicy(resolveSettings({ ...QUICK, parameters: { ...rules, ...NOISE } }));
        const seen: [number, string][] = [];
        const decide = (state) => {
          const text = JSON.stringify({ ...state, network: 0 }, (_, value) =>
            value instanceof Map ? [...value] : value,
          );
          seen.push([state.now, text]);
          return policy.decide(state);
        };
        const { visits } = await simulate(instance, { decide }, { rules: { ...rules, ...NOISE }, seed: luck });
        policy.close();
        return {
          seen,
          times: visits.map((route) => route.flatMap(({ arrivesAt, leavesAt }) => [arrivesAt, leavesAt])),
        };
      }),
    );
    const partsAt = Math.min(
      ...first.times.flatMap((times, vehicle) =>
        times.flatMap((time, place) =>
          time === second.times[vehicle][place] ? [] : [time, second.times[vehicle][place] ?? time],
        ),
      ),
    );
    const before = ({ seen }) => seen.filter(([now]) => now < partsAt);
    expect(before(first)).toEqual(before(second));
    expect(first.seen.join()).not.toMatch(/luck|usually/);
  },
);

test.each(seeds(12))("a noisy day is played to its end, and its solution replays: seed %i", async (seed) => {
  const { instance, rules } = dayOf(seed);
  const parameters = { ...rules, ...NOISE, travelMargin: (seed % 2) * 0.3 };
  const settings = resolveSettings({ ...QUICK, seed, policy: seed % 4 === 0 ? "paper" : "anticipate", parameters });
  const finished = await runDay(instance, settings);
  const { findings, totals } = checkSolution(finished.instance, solutionOf(finished));
  expect(findings).toEqual([]);
  expect(totals.score).toBe(finished.day.score);
});

test.each([...seeds(4), 23, 40, 65, 74])("a plan with a margin keeps the rules when nothing goes wrong: seed %i", async (seed) => {
  const { instance, rules } = randomPlantDay(seed, optionsOfWeek(seed));
  const settings = { ...QUICK, seed, parameters: { ...rules, travelMargin: 0.3 } };
  // Both throw at a plan that breaks a rule.
  await expect(run(instance, { ...settings, policy: seed % 4 === 0 ? "paper" : "anticipate" })).resolves.toBeDefined();
  await expect(solve(instance, { ...settings, hard: seed % 3 === 0 })).resolves.toBeDefined();
});

test.each([run, solve])("a margin takes the dearer vehicle that has time in hand", async (planner) => {
  const [near, far] = fleet(2);
  const vehicles = [
    { ...near, startFactory: 0, fixedCost: 100 },
    { ...far, startFactory: 2 },
  ];
  const orders = [order("o", 0, 1, { dueAt: 10_500 })];
  const instance = { name: "margin", network: evenNetwork(3, 3600, 1000), vehicles, orders };
  const carrierWith = async (travelMargin: number) => {
    const parameters = { travelMargin, ...(planner === run && { softCost: 0, standby: 0 }) };
    const { visits } = await planner(instance, { ...QUICK, parameters });
    return visits.findIndex((route) => route.some(({ load }) => load.length > 0));
  };
  expect([await carrierWith(0), await carrierWith(0.3)]).toEqual([1, 0]);
});
