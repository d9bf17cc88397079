import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { simulate } from "../../dist/simulation/simulate.js";
import { readInstance } from "../../dist/tables/read-instance.js";
import { sharedPath, skipShared } from "../support/shared.js";

const TRACES = ["1.round-robin", "9.whole-plans", "17.round-robin", "25.standby", "49.queues", "57.standby"];

const asTraced = ({ at, arrivedAt, leavesAt, carrying, destination }) => ({
  at,
  arrived: arrivedAt,
  leaves: leavesAt,
  carrying: carrying.map((item) => item.id),
  destination: destination && [destination.factory, destination.arrivesAt],
});

describe.skipIf(skipShared)("days recorded in the competition's simulator", () => {
  test.each(TRACES)("instance %s: every epoch's state and the totals", async (name) => {
    const text = gunzipSync(readFileSync(sharedPath("traces", `instance_${name}.jsonl.gz`))).toString();
    const lines = text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const totals = lines.pop();
    const instance = await readInstance(sharedPath("benchmark", `instance_${Number.parseInt(name, 10)}`));
    const items = new Map();
    const find = (ids) => ids.map((id) => items.get(id));

    const day = await simulate(instance, {
      decide(state) {
        const { time, openItems, vehicles, plan } = lines.shift();
        const seen = Object.fromEntries(state.vehicles.map((status) => [status.vehicle.id, asTraced(status)]));
        expect([state.now, state.openItems.length, seen]).toEqual([time, openItems, vehicles]);
        for (const item of state.openItems) items.set(item.id, item);
        return state.vehicles.map(({ vehicle }) =>
          plan[vehicle.id].map(([factory, unload, load]) => ({ factory, unload: find(unload), load: find(load) })),
        );
      },
    });

    expect(lines).toEqual([]);
    expect(day.tardinessSeconds).toBe(totals.tardiness);
    expect(day.distanceKm).toBeCloseTo(totals.distance, 6);
    expect(day.score).toBeCloseTo(totals.score, 5);
  });
});
