import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readInstance, run, solve } from "../../dist/index.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../dist/model/limits.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { followPlans } from "./follow-plans.js";

const read = (name: string, options = {}) =>
  readInstance(fileURLToPath(new URL(`cases/${name}`, import.meta.url)), options);
const loadings = ({ visits }) => visits[0].filter(({ load }) => load.length > 0).map(({ startsAt }) => startsAt);
const at = (day: number, hour: number) => day * DAY_SECONDS + hour * HOUR_SECONDS;

describe.each([1, 2, 3])("at seed %i", (seed) => {
  const quick = { seed, threads: 1, effort: 0.05 };

  test("a truck that is paid by the hour loads just in time", async () => {
    const day = await solve(await read("paid-wait"), quick);
    expect(day).toMatchObject({ score: expect.closeTo(188), waitingSeconds: 0, tardinessSeconds: 0 });
    expect(loadings(day)).toEqual([at(0, 13) - 240]);
  });

  test("the live dispatcher makes no early load firm", async () => {
    const day = await followPlans(await read("paid-wait"), quick);
    expect(day).toMatchObject({ score: expect.closeTo(188), waitingSeconds: 0 });
    expect(day.answers.find(({ orders }) => orders[0]?.firm).now).toBeGreaterThan(at(0, 12.5));
  });

  test("a load for Thursday is fetched on Thursday", async () => {
    const instance = await read("loads-monday-for-thursday");
    const runs = POLICY_NAMES.map((policy) => run(instance, { ...quick, policy }));
    for (const day of await Promise.all([solve(instance, quick), ...runs, followPlans(instance, quick)])) {
      expect([day.score, loadings(day)]).toEqual([expect.closeTo(400), [at(3, 7)]]);
    }
  });

  test("a stop of no length takes no time", async () => {
    const parameters = { dockingSeconds: 0, palletSeconds: 0 };
    const day = await solve(await read("exactly-on-time"), { ...quick, hard: true, parameters });
    expect(day).toMatchObject({ unassigned: [], distanceKm: 30, tardinessSeconds: 0 });
  });

  test("a truck that cannot reach a gate while it is open parks there, and loads next morning", async () => {
    const instance = await read("put-off-for-ever");
    const runs = POLICY_NAMES.map((policy) => run(instance, { ...quick, policy }));
    for (const day of await Promise.all([solve(instance, quick), ...runs])) {
      expect(day).toMatchObject({ distanceKm: 360, tardinessSeconds: 0, overtimeSeconds: 0 });
      expect(loadings(day)).toEqual([at(1, 7)]);
    }
  });

  test.each(POLICY_NAMES)("the live dispatcher keeps its promise for that load under %s", async (policy) => {
    const day = await followPlans(await read("put-off-for-ever"), { ...quick, policy });
    const promised = day.answers.flatMap(({ orders }) => orders.map(({ deliveryAt }) => deliveryAt));
    expect(new Set(promised)).toEqual(new Set([day.visits[0].at(-1).arrivesAt]));
    expect([day.tardinessSeconds, loadings(day)]).toEqual([0, [at(1, 7)]]);
  });

  test("no one waits all night for a gate that is open in the next shift", async () => {
    const instance = await read("closed-until-next-shift");
    const runs = POLICY_NAMES.map((policy) => run(instance, { ...quick, policy }));
    for (const day of await Promise.all([solve(instance, quick), solve(instance, { ...quick, hard: true }), ...runs])) {
      expect(day).toMatchObject({ score: expect.closeTo(60), unassigned: [] });
    }
  });

  test("a curtain-sider unloads in any order", async () => {
    expect((await solve(await read("curtain-sider", { loading: "lifo" }), quick)).distanceKm).toBe(140);
    expect((await solve(await read("curtain-sider", { loading: "any" }), quick)).distanceKm).toBe(100);
  });

  test("loading metres make two trips of what fits one by pallets", async () => {
    const day = await solve(await read("loading-metres"), quick);
    expect([day.distanceKm, loadings(day).length]).toEqual([240, 2]);
  });
});
