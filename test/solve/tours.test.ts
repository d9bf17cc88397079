// Tours, stops of their own and limits on travel, as tables and the library state them.
import { expect, onTestFinished, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { buildInstance, checkPlan, run, solve } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { World } from "../../dist/simulate/world.js";
import { dispatcherOn, job, lineNetwork, truck } from "../live/support.js";
import { randomTourDay } from "../support/tour-days.js";

const DAYS = Number(process.env.TOUR_DAYS ?? 6);
const QUICK = { effort: 0.02, threads: 1 };

const dayOf = (vehicle, orders) =>
  buildInstance({
    network: lineNetwork(),
    vehicles: [{ id: "T", capacity: 10, startFactory: "A", ...vehicle }],
    orders,
  });

test("a tour past midnight pays one day, and overtime after its end", async () => {
  const tour = { tourStartSeconds: 84_600, tourEndSeconds: 90_000, endFactoryId: "A", fixedCost: 100 };
  const costs = { costPerDrivingHour: 30, costPerServiceHour: 90, costPerKm: 0 };
  const order = job("o", "A", "B", { dueAt: 100_000, pickupSetupSeconds: 50, deliverySetupSeconds: 240 });
  const { visits, scoreParts, overtimeSeconds } = await solve(dayOf({ ...tour, ...costs }, [order]), QUICK);
  // It starts at its pickup, and so has no setup there.
  expect(visits[0].map(({ leavesAt }) => leavesAt)).toEqual([86_880, 90_600, 91_800]);
  expect([scoreParts.fixed, scoreParts.hourly, overtimeSeconds]).toEqual([100, 20 + 120, 1800]);
});

test("a tour has no shifts", () => {
  expect(() => dayOf({ tourStops: 3, shiftStart: 3600 }, [])).toThrow("vehicles[0].tourStops is 3; expected no tour");
});

test("an order with stops of its own shares none", async () => {
  const instance = dayOf({}, [job("o", "A", "B", { ownStops: true }), job("p", "A", "B")]);
  const { state } = new World(instance, COMPETITION_RULES, true);
  const load = state.openItems;
  const shared = [
    { factory: 0, unload: [], load },
    { factory: 1, unload: load.toReversed(), load: [] },
  ];
  expect(checkPlan(state, [shared]).map(({ rule }) => rule)).toEqual(["shared-stop", "shared-stop"]);
  expect((await solve(instance, QUICK)).visits[0]).toHaveLength(4);
});

test("a large day with setups is solved as a whole", async () => {
  const orders = Array.from({ length: 60 }, (_, index) => job(`o${index}`, "A", "B", { pickupSetupSeconds: 60 }));
  const instance = dayOf({}, orders);
  const vehicles = [instance.vehicles[0], { ...instance.vehicles[0], id: "U" }];
  expect((await solve({ ...instance, vehicles }, { ...QUICK, effort: 0.002 })).visits.flat()).toHaveLength(120);
});

test("a limit on travel time holds under run too, for each working day", async () => {
  const { visits, unassigned } = await run(
    dayOf({ maxTravelSeconds: 1200 }, [job("near", "B", "C"), job("far", "A", "D")]),
    QUICK,
  );
  expect(unassigned).toMatchObject([{ id: "far", reason: expect.stringContaining("max_travel_seconds of 1200 s") }]);
  expect(visits[0].at(-1).arrivesAt).toBeGreaterThan(86_400);
});

test.each([
  [{ tourStops: 4 }, {}, "vehicle T makes a tour, which only solve plans"],
  [{}, { ownStops: true }, "order o has stops of its own or a setup, which only solve plans"],
])("run and the dispatcher refuse %j with %j", async (vehicle, changes, message) => {
  const orders = [job("o", "A", "B", changes)];
  await expect(run(dayOf(vehicle, orders), QUICK)).rejects.toThrow(message);
  const dispatcher = await dispatcherOn();
  onTestFinished(() => dispatcher.close());
  const snapshot = { now: 0, vehicles: [truck("T", "A", vehicle)], orders };
  expect(() => dispatcher.plan(snapshot)).toThrow(message);
  expect(() => dispatcher.dispatch(snapshot)).toThrow(message);
});

test.each(Array.from({ length: DAYS }, (_, seed) => seed + 1))(
  "the plan of random day %i passes check",
  async (seed) => {
    const { instance, rules } = randomTourDay(seed);
    const goals = { hard: seed % 2 === 0, fewestVehicles: false };
    const solved = await solveDay(instance, resolveSolveSettings({ ...QUICK, ...goals, parameters: rules }));
    const solution = solutionOf({ ...solved, settings: { policy: "solve", ...solved.settings }, goals });
    expect(checkSolution(instance, solution).findings).toEqual([]);
  },
);
