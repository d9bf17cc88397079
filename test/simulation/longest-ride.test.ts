// Orders whose ride is short enough only if they are loaded at the right time. All times are worked out by hand.
import { describe, expect, test } from "vitest";
import { checkPlan, run, solve } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { withOverdueTrips } from "../../dist/planners/own-trips.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { schedule } from "../../dist/simulate/schedule.js";
import { World } from "../../dist/simulate/world.js";
import { at } from "../support/driver-day.js";
import { evenNetwork } from "../support/small-days.js";

/** A stop takes 30 minutes. */
const parameters = { palletSeconds: 0, emptyStopsDock: 0 };
const QUICK = { effort: 0.01, threads: 1, parameters };

/** The truck starts at factory 0 and the pallet goes from 1 to 2. Each leg takes two hours. */
function dayWith(truck: object, order: object) {
  const pallet = { pallets: 1, smallPallets: 0, boxes: 0, pickup: 1, delivery: 2 };
  return {
    name: "ride",
    network: evenNetwork(3, at(2), 100_000),
    vehicles: [{ id: "T", capacity: 2, startFactory: 0, ...truck }],
    orders: [{ id: "A", ...pallet, createdAt: 0, dueAt: at(20), maxRideSeconds: at(2, 30), ...order }],
  };
}

const starts = ({ visits }): number[] =>
  visits[0].filter(({ load, unload }) => load.length + unload.length > 0).map(({ startsAt }) => startsAt);

describe.each(["solve", ...POLICY_NAMES])("under %s", (method) => {
  const planned = (truck: object, order: object) =>
    method === "solve" ? solve(dayWith(truck, order), QUICK) : run(dayWith(truck, order), { ...QUICK, policy: method });

  test("the ride counts for more than the latest pickup", async () => {
    const day = await planned({}, { readyTime: at(6), latestPickupTime: at(7), earliestDeliveryTime: at(15) });
    expect([starts(day), day.tardinessSeconds]).toEqual([[at(12), at(15)], at(5)]);
  });

  test("a loading that would fall after the shift waits for the next", async () => {
    const shift = { shiftStart: at(6), shiftEnd: at(14) };
    const day = await planned(shift, { readyTime: at(8), earliestDeliveryTime: at(23), dueAt: at(40) });
    expect(day).toMatchObject({ unassigned: [], tardinessSeconds: 0, overtimeSeconds: 0 });
    expect(starts(day)[0]).toBeGreaterThanOrEqual(at(30));
  });

  test("a shift too short for the ride is overrun, as a night may not fall within it", async () => {
    const truck = { startFactory: 1, endFactoryId: 1, shiftStart: at(6), shiftEnd: at(7) };
    const day = await planned(truck, { readyTime: at(6), dueAt: at(200) });
    expect(day).toMatchObject({ unassigned: [], overtimeSeconds: at(4) });
  });

  test("the driver has the break before loading, if it would make the ride too long", async () => {
    const day = await planned({ breakAfterSeconds: at(3), shiftStart: at(6) }, { readyTime: at(6) });
    const [loadsAt, unloadsAt] = starts(day);
    // A policy may see only in the next epoch that the break is over.
    expect(method === "solve" ? [at(8, 45)] : [at(8, 45), at(8, 50)]).toContain(loadsAt);
    expect(unloadsAt - loadsAt).toBe(at(2, 30));
  });

  test("a driver who has begun a break with the load aboard completes it, if the ride counts on that", async () => {
    const truck = { breakAfterSeconds: at(3), costPerHour: 60, shiftStart: at(6) };
    const order = { readyTime: at(8), earliestDeliveryTime: at(11, 15), maxRideSeconds: at(2, 45) };
    expect(starts(await planned(truck, order))).toEqual([at(8), at(11, 15)]);
  });

  test("a delivery does not wait for the next window of a pickup at the same factory", async () => {
    const day = dayWith({}, { readyTime: at(6) });
    const pickupWindows = [
      [at(1), at(2)],
      [at(15), at(16)],
    ];
    const other = { ...day.orders[0], id: "B", pickup: 2, delivery: 0, createdAt: at(6, 5), readyTime: at(6, 5) };
    const both = { ...day, orders: [...day.orders, { ...other, pickupWindows, maxRideSeconds: undefined }] };
    const { unassigned } = await (method === "solve" ? solve(both, QUICK) : run(both, { ...QUICK, policy: method }));
    expect(unassigned).toEqual([]);
  });

  test("an order whose ride needs a break in any case is unassigned for that rule", async () => {
    const { unassigned } = await planned({ breakAfterSeconds: at(1, 30) }, { readyTime: at(6) });
    expect(unassigned).toEqual([{ id: "A", reason: expect.stringContaining("max_ride_seconds") }]);
  });
});

test("a plan that leaves out an overdue order gets the earliest trip that keeps its ride", () => {
  const instance = { ...dayWith({}, { dueAt: at(1), earliestDeliveryTime: at(15) }), startsAt: at(2) };
  const { state } = new World(instance, { ...COMPETITION_RULES, ...parameters });
  expect(checkPlan(state, [[]])).toMatchObject([{ rule: "overdue" }]);
  const plan = withOverdueTrips(state, [[]]);
  expect([checkPlan(state, plan), starts({ visits: schedule(state, plan) })]).toEqual([[], [at(12), at(15)]]);
});

test("a vehicle does not come early for a pickup window that it misses anyway", async () => {
  const given = dayWith({ costPerHour: 60 }, { pickupWindows: [[at(3), at(4)]], maxRideSeconds: undefined });
  const factories = given.network.factories.map((factory) => ({ ...factory, opens: at(9) }));
  const day = await solve({ ...given, network: { ...given.network, factories } }, QUICK);
  expect(day).toMatchObject({ waitingSeconds: 0, tardinessSeconds: at(5) });
});
