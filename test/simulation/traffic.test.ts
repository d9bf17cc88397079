import { expect, test } from "vitest";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { parkedAt } from "../../dist/model/state.js";
import { arrivalAfter } from "../../dist/model/travel.js";
import { schedule } from "../../dist/simulate/schedule.js";
import { at } from "../support/driver-day.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork } from "../support/small-days.js";

test("only the part of a drive that meets traffic is stretched", () => {
  const network = { ...evenNetwork(2, 1, 1), traffic: [{ from: at(7), to: at(9), factor: 2 }] };
  const arrivals = [at(5), at(6, 30), at(7), at(8, 30), at(30, 30)].map((time) => arrivalAfter(network, time, at(1)));
  expect(arrivals).toEqual([at(6), at(8), at(9), at(9, 45), at(32)]);
});

test("to leave a second later is never to arrive earlier", () => {
  const networks = [0, 1, 2, 3, 4, 5].map((seed) => randomPlantDay(seed, { driversHours: true }).instance.network);
  const jammed = networks.filter(({ traffic }) => traffic);
  expect(jammed.length).toBeGreaterThan(1);
  for (const network of jammed) {
    const arrivals = Array.from({ length: at(24) + 1 }, (_, time) => arrivalAfter(network, time, network.seconds[1]));
    expect(arrivals.findIndex((arrival, time) => arrival < arrivals[time - 1])).toBe(-1);
  }
});

test("an idle vehicle stays out only if no traffic could take its way home past the day's driving", () => {
  const setsOutWith = (maxDrivingSeconds: number) => {
    const network = { ...evenNetwork(2, at(1), 1), traffic: [{ from: at(16), to: at(18), factor: 2 }] };
    const vehicle = { id: "v", capacity: 1, startFactory: 1, endFactoryId: 0, maxDrivingSeconds };
    const state = { now: at(12), network, rules: COMPETITION_RULES, vehicles: [parkedAt(vehicle, 1)], openItems: [] };
    return schedule(state, [[]])[0][0].arrivesAt - at(1);
  };
  expect([setsOutWith(at(2)), setsOutWith(at(2) - 1)]).toEqual([at(22), at(12)]);
});
