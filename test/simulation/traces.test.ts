import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { checkPlan, readInstance, simulate } from "../../dist/index.js";
import { RECORDED_DAYS } from "../support/recorded-days.js";
import { sharedPath, skipShared } from "../support/shared.js";

const TRACES = ["1.round-robin", "9.whole-plans", "17.round-robin", "25.standby", "49.queues", "57.standby"];

const asTraced = ({ at, arrivedAt, leavesAt, carrying, destination }) => ({
  at,
  arrived: arrivedAt,
  leaves: leavesAt,
  carrying: carrying.map((item) => item.id),
  destination: destination && [destination.factory, destination.arrivesAt],
});

/** Plays the trace's plans, expecting its states, refusals and totals. Returns the rules that refused a plan. */
async function replay(instanceFolder: string, traceFile: string) {
  const lines = gunzipSync(readFileSync(traceFile))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const totals = lines.pop();
  const items = new Map();
  const find = (ids) => ids.map((id) => items.get(id));
  const refusingRules = new Set<string>();

  const day = await simulate(await readInstance(instanceFolder), {
    decide(state) {
      const { time, openItems, vehicles, plan, refused = [] } = lines.shift();
      const seen = Object.fromEntries(state.vehicles.map((status) => [status.vehicle.id, asTraced(status)]));
      expect([state.now, state.openItems.length, seen]).toEqual([time, openItems, vehicles]);
      for (const item of state.openItems) items.set(item.id, item);
      const planOf = (routes) =>
        state.vehicles.map(({ vehicle }) =>
          routes[vehicle.id].map(([factory, unload, load]) => ({ factory, unload: find(unload), load: find(load) })),
        );
      for (const { rule, routes } of refused) {
        const broken = checkPlan(state, planOf({ ...plan, ...routes })).map((violation) => violation.rule);
        expect(broken, `rules broken at ${time} s`).toContain(rule);
        refusingRules.add(rule);
      }
      return planOf(plan);
    },
  });

  expect(lines).toEqual([]);
  expect(day.tardinessSeconds).toBe(totals.tardiness);
  expect(day.distanceKm).toBeCloseTo(totals.distance, 6);
  expect(day.score).toBeCloseTo(totals.score, 5);
  return [...refusingRules].sort();
}

describe("days recorded in the competition's simulator", () => {
  test.each([
    ["queues", ["capacity", "destination", "lifo", "split"]],
    ["ties", ["destination", "lifo", "split"]],
  ])("%s: every epoch's state and refusals, and the totals", async (name, rules) => {
    const folder = RECORDED_DAYS[name];
    expect(await replay(folder, join(folder, "trace.jsonl.gz"))).toEqual(rules);
  });

  test.skipIf(skipShared).each(TRACES)("instance %s: every epoch's state and the totals", async (name) => {
    const folder = sharedPath("benchmark", `instance_${Number.parseInt(name, 10)}`);
    await replay(folder, sharedPath("traces", `instance_${name}.jsonl.gz`));
  });
});
