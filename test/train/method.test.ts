// The method on made-up scores, through a runner that plays no day.
import { describe, expect, test } from "vitest";
import type { Job } from "../../dist/experiments/jobs/job.js";
import { mean } from "../../dist/experiments/suite/summary/statistics.js";
import { clearSign, gainOf } from "../../dist/experiments/train/gain.js";
import { planTraining, type TrainingRequest } from "../../dist/experiments/train/plan-training.js";
import { searchedWeights, TRAINED_WEIGHTS } from "../../dist/experiments/train/search-weights.js";
import { train } from "../../dist/experiments/train/train.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { Random } from "../../dist/model/random.js";
import { PARAMETERS } from "../../dist/settings/parameters.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { daysOf } from "./support.js";

const defaults = resolveSettings().parameters;
const [first, second] = searchedWeights(defaults).filter((name) => 10 * defaults[name] < PARAMETERS[name].most);
const asDays = (instances) => instances.map((instance) => ({ instance, fingerprint: instanceFingerprint(instance) }));
const DAYS = asDays(daysOf(20));
/** Gives the small days the plays of days of 500 orders. */
const USUAL_BUDGET = 0.29;

/** `loss` is the logarithm of a score. One play in twelve has four times the noise. */
async function trainOn(loss: (job: Job) => number, { days = 6, noise = 0.15, ...request }: Options = {}) {
  const plan = planTraining(DAYS.slice(0, days), { budget: USUAL_BUDGET, ...request });
  const random = new Random(1000 + (request.seed ?? 1));
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const played: (Job & { stage: string })[] = [];
  let stage = "";
  const trained = await train(plan, {
    async runner(jobs, events) {
      for (const job of jobs) {
        played.push({ ...job, stage });
        const luck = noise * normal() * (random.below(12) === 0 ? 4 : 1);
        events.finished(job, { score: 10 * job.instance.orders.length ** 2 * Math.exp(loss(job) + luck) } as never);
      }
    },
    signal: new AbortController().signal,
    onSimulated() {},
    onStage(next) {
      stage = next;
    },
  });
  return { plan, trained, played };
}
type Options = TrainingRequest & { days?: number; noise?: number };

const overSeeds = async (loss: (job: Job) => number, length = 20) =>
  (await Promise.all(Array.from({ length }, (_, index) => trainOn(loss, { seed: index + 1 })))).map(
    ({ trained }) => trained,
  );
const bowl = (value: number, best: number) => 0.25 * (Math.hypot(1, Math.log(value / best)) - 1);
const farOff = (weights) => bowl(weights[first], 10 * defaults[first]) + bowl(weights[second], defaults[second] / 3);

describe("the weights", () => {
  test("get most of the way to an optimum that is a factor of ten off, through heavy-tailed noise", async () => {
    const results = await overSeeds(({ settings }) => farOff(settings.parameters));
    const left = results.map(({ weights }) => farOff({ ...defaults, ...weights }) / farOff(defaults));
    expect(mean(left)).toBeLessThan(0.15);
    expect(mean(results.map(({ test }) => test.total.gain))).toBeCloseTo(1 - Math.exp(-farOff(defaults)), 1);
  });

  test("stay the defaults nine times in ten where nothing makes a difference, and so does the demand", async () => {
    const results = await overSeeds(() => 0, 80);
    expect(results.filter(({ weights }) => Object.keys(weights).length > 0).length).toBeLessThanOrEqual(8);
    expect(results.filter(({ demand }) => !demand).length).toBeLessThanOrEqual(8);
  });

  test("are dropped if they suit only the days that they were fitted on", async () => {
    const isHeldOut = ({ instance }) => ["day_3", "day_6"].includes(instance.name);
    const { trained } = await trainOn((job) => (isHeldOut(job) ? -1 : 1) * farOff(job.settings.parameters));
    expect(trained).toMatchObject({ test: { weights: { isKept: false } } });
    expect(trained.weights).toEqual({});
  });

  test("keep to their ranges, and one that is set to 0 stays 0", async () => {
    const slope = ({ settings }) => -Math.log(settings.parameters[first]);
    const { most } = PARAMETERS[first];
    const { trained, played } = await trainOn(slope, { parameters: { [first]: most / 3, [second]: 0 } });
    for (const { settings } of played) expect(resolveSettings(settings).parameters[second]).toBe(0);
    expect(trained.weights).toMatchObject({ [first]: most, [second]: 0 });
  });

  test("that were set stay in the file when the fit is dropped, and other parameters do not", async () => {
    const parameters = { [first]: 0.5, dockingSeconds: 60 };
    const { trained } = await trainOn(() => 0, { noise: 0, parameters });
    expect([trained.weights, trained.rules.dockingSeconds]).toEqual([{ [first]: 0.5 }, 60]);
  });
});

describe("the demand", () => {
  test("that helps is kept, and its gain is within its error", async () => {
    const tests = (await overSeeds(({ settings }) => (settings.trained ? Math.log(0.8) : 0))).map(({ test }) => test);
    expect(tests.every(({ demand }) => demand.isKept)).toBe(true);
    const covered = tests.filter(({ demand }) => Math.abs(demand.gain - 0.2) < 2 * demand.standardError);
    expect(covered.length).toBeGreaterThanOrEqual(18);
  });

  test("that does harm is dropped, and the weights are fitted without it", async () => {
    const { trained, played } = await trainOn(
      ({ settings }) => (settings.trained ? 0.4 : 0) + farOff(settings.parameters),
    );
    expect(trained).not.toHaveProperty("demand");
    expect(trained.test).toMatchObject({ demand: { isKept: false }, weights: { isKept: true } });
    expect(played.filter(({ stage, settings }) => stage !== "testing the demand" && settings.trained)).toEqual([]);
  });

  test.each([2, 3, 6, 20])("of %i days never holds the day that is played, and at last holds all", async (days) => {
    const { plan, trained, played } = await trainOn(() => 0, { days, noise: 0 });
    const ordersIn = ({ cells }) => cells.reduce((sum, cell) => sum + cell[3], 0);
    const ordersOf = (names) =>
      DAYS.reduce((sum, { instance }) => sum + (names.includes(instance.name) ? instance.orders.length : 0), 0);
    for (const { instance, settings, stage } of played) {
      const seen = settings.trained?.days.map(({ name }) => name) ?? [];
      expect(seen).not.toContain(instance.name);
      if (settings.trained) expect(ordersIn(settings.trained.demand)).toBe(ordersOf(seen));
      const heldOut = [instance.name, ...seen].filter((name) => trained.test.days.includes(name));
      if (stage === "fitting the weights") expect(heldOut).toEqual([]);
    }
    expect(ordersIn(trained.demand)).toBe(ordersOf(plan.days.map(({ instance }) => instance.name)));
    expect(new Set(played.map(({ stage, key }) => stage + key)).size).toBe(plan.plays);
  });
});

describe("the plan", () => {
  const planFor = (count: number, orders: number, request = {}, dueAt = 14_400) =>
    planTraining(
      Array.from(
        { length: count },
        () => ({ instance: { orders: Array(orders).fill({ createdAt: 0, dueAt }) } }) as never,
      ),
      request,
    );

  test("for orders with a day's lead time is that for four times as many", () => {
    const sizeOf = ({ plays, settings }) => [plays, settings.effort];
    expect(sizeOf(planFor(6, 500, {}, 86_400))).toEqual(sizeOf(planFor(6, 2000)));
  });

  test.each([
    [1, 0, 0],
    [2, 0, 2],
    [3, 2, 1],
    [6, 4, 2],
    [30, 20, 10],
  ])("for %i days fits on %i and tests on %i", (count, fit, held) => {
    const { fitDays, testDays } = planFor(count, 500);
    expect([fitDays.length, new Set(testDays).size]).toEqual([fit, held]);
  });

  test("has fewer plays at less effort for larger days, and follows the budget", () => {
    expect(planFor(6, 500)).toMatchObject({ plays: 287, settings: { effort: 0.1 } });
    expect(planFor(6, 4000)).toMatchObject({ plays: 102, settings: { effort: 0.02 } });
    expect(planFor(6, 4000, { effort: 1 })).toMatchObject({ plays: 102, settings: { effort: 1 } });
    expect(planFor(6, 500, { budget: 10 }).plays / 2900).toBeCloseTo(1, 1);
    expect(planFor(1, 500).plays).toBe(0);
  });

  test("fits nothing if every weight is 0", () => {
    const parameters = Object.fromEntries(TRAINED_WEIGHTS.map((name) => [name, PARAMETERS[name].least]));
    const isSearched = TRAINED_WEIGHTS.some((name) => parameters[name] > 0);
    expect(planFor(6, 500, { parameters }).fitDays.length > 0).toBe(isSearched);
  });
});

describe("a gain", () => {
  test("is no surer for many seeds if the days disagree", () => {
    const days = Array.from({ length: 40 }, (_, play) => play % 2);
    const gain = gainOf(
      days.map(() => 100),
      days.map((day) => (day ? 50 : 110)),
      days,
    );
    expect(gain.gain).toBeCloseTo(1 - Math.sqrt(0.55), 4);
    expect(clearSign(gain)).toBe(0);
  });

  test("is none between scores of 0", () => {
    expect(gainOf([0, 0], [0, 0], [1, 2])).toEqual({ gain: 0, standardError: 0 });
  });
});
