import { describe, expect, test } from "vitest";
import { controlRoom } from "../../bench/live/control-room.js";
import { snapshotOf } from "../../dist/formats/json/snapshot-of.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { createDispatcher } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { fleetDigestOf } from "../../dist/planners/live/news.js";
import { stateOfSnapshot } from "../../dist/planners/live/reality/reality.js";
import { schedule } from "../../dist/simulate/schedule.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { heedlessRun } from "../support/aimless-policy.js";
import { scratchFolder } from "../support/cli.js";
import { at } from "../support/driver-day.js";
import { hoursBreaches } from "../support/hours-check.js";
import { randomPlantDay } from "../support/plant-days.js";
import { dispatcherOn, job, lineNetwork, truck } from "./support.js";

const NOW = at(12);
const RULES = { breakAfterSeconds: at(4, 30), maxDrivingSeconds: at(9) };
const carrying = ["x-1", "x-2"];
const pause = (startsAt, endsAt, kind = "break") => ({ kind, startsAt, endsAt });

/** The truck takes order x from A to D, which is an hour's drive. */
const snapshotWith = (place, others, order = {}) => ({
  now: NOW,
  vehicles: [truck("T", place, { ...RULES, carrying, ...others })],
  orders: [job("x", "A", "D", { dueAt: at(13), ...order })],
});
const stateWith = (place, others, order = {}) =>
  stateOfSnapshot("snapshot", snapshotWith(place, others, order), lineNetwork(), COMPETITION_RULES).vehicles[0];

describe("at a factory", () => {
  const tired = { drivenSinceBreakSeconds: at(4) };
  const lunch = { breakWindow: [[at(11), at(12, 30)]], drivenSinceRestSeconds: at(1) };

  test.each([
    ["a rested driver drives through", {}, undefined],
    ["a break falls due on the way", tired, [pause(at(12, 30), at(13, 15))]],
    ["standing has been a break", { ...tired, standsSince: at(11, 15) }, undefined],
    ["so has waiting", { ...tired, isWaiting: true, arrivedAt: at(11, 15) }, undefined],
    ["a break is completed", { drivenSinceBreakSeconds: at(4, 30), standsSince: at(11, 30) }, [pause(NOW, at(12, 15))]],
    ["a window is owed its break", { ...lunch, breakEndedAt: at(11, 44) }, [pause(at(12, 30), at(13, 15))]],
    ["a window has had it", { ...lunch, breakEndedAt: at(11, 45) }, undefined],
  ])("%s", (_, clocks, pauses) => {
    const state = stateOfSnapshot("snapshot", snapshotWith("A", clocks), lineNetwork(), COMPETITION_RULES);
    const unload = state.vehicles[0].carrying.toReversed();
    expect(schedule(state, [[{ factory: 3, unload, load: [] }]])[0][0].pauses).toEqual(pauses);
  });

  test("a service is no standstill, and a ride begins when the snapshot says, or else as the service ends", () => {
    const served = { ...tired, leavesAt: at(12, 20), standsSince: at(9) };
    expect(stateWith("A", served).driver).toMatchObject({ standsSince: at(12, 20), drivenSinceRestSeconds: at(4) });
    const loadingTimes = (others) => [...stateWith("A", others, { maxRideSeconds: at(5) }).loadedAt.values()];
    expect(loadingTimes({ loaded: [{ orderId: "x", at: at(9) }] })).toEqual([at(9), at(9)]);
    expect(loadingTimes(served)).toEqual([at(12, 20), at(12, 20)]);
  });
});

describe("on the road", () => {
  const held = { arrivesAt: at(13, 45), pauses: [pause(at(12, 30), at(13, 15))] };

  test.each([
    ["the rest of the leg counts", at(3), { arrivesAt: at(13) }, { arrivesAt: at(13) }, at(4)],
    ["a break that falls due puts the arrival off", at(4), { arrivesAt: at(13) }, held, at(0, 30)],
    ["a break that the stop holds is not added again", at(4), held, held, at(0, 30)],
    ["and is kept although it is not due", at(1), held, held, at(0, 30)],
    [
      "and moves if it falls due sooner",
      at(4, 10),
      held,
      { ...held, pauses: [pause(at(12, 20), at(13, 5))] },
      at(0, 40),
    ],
  ])("%s", (_, driven, given, expected, sinceBreak) => {
    const { destination, driver } = stateWith(null, {
      drivenSinceBreakSeconds: driven,
      destination: { factory: "D", ...given },
    });
    expect({ arrivesAt: destination.arrivesAt, pauses: destination.pauses }).toEqual(expected);
    expect(driver).toMatchObject({ drivenSinceBreakSeconds: sinceBreak, drivenSinceRestSeconds: driven + at(1) });
  });

  test("the clocks that a control room reports give the simulator's legs and clocks again", () => {
    let pausing = 0;
    for (const seed of [3, 4]) {
      for (const state of heedlessRun(seed).states.filter((_, epoch) => epoch % 3 === 0)) {
        const { vehicles } = stateOfSnapshot("snapshot", snapshotOf(state), state.network, state.rules);
        const legs = (fleet) =>
          fleet.map(({ at, destination, driver }) => [
            at === null && destination.arrivesAt,
            driver?.drivenSinceBreakSeconds,
            driver?.drivenSinceRestSeconds,
            driver?.standsSince,
          ]);
        expect(legs(vehicles), `seed ${seed} at ${state.now}`).toEqual(legs(state.vehicles));
        pausing += vehicles.filter(({ destination }) => destination?.pauses).length;
      }
    }
    expect(pausing).toBeGreaterThan(10);
  });
});

test("in ISO times, a stop with a pause comes back as the destination, and stays as it is", async () => {
  const iso = (time: string) => `2026-03-02T${time}:00Z`;
  const dispatcher = await dispatcherOn();
  const orders = [job("x", "A", "D", { createdAt: iso("06:00"), dueAt: iso("13:00"), maxRideSeconds: at(2) })];
  const past = { breakEndedAt: iso("07:00"), loaded: [{ orderId: "x", at: iso("11:00") }] };
  const planAt = (time, place, others) =>
    dispatcher.plan({
      now: iso(time),
      orders,
      vehicles: [truck("T", place, { ...RULES, speedFactor: 2, carrying, ...past, ...others })],
    });
  const first = planAt("12:00", "A", { drivenSinceBreakSeconds: at(4, 20), standsSince: iso("12:00") });
  const [stop] = first.routes[0].stops;
  const leg = { arrivesAt: iso("13:15"), pauses: [pause(iso("12:10"), iso("12:55"))] };
  expect(stop).toMatchObject({ ...leg, drivingSeconds: at(0, 30) });
  expect(first.warnings).toEqual([expect.stringContaining("hauls order x for 8100 s")]);
  const second = planAt("12:30", null, { drivenSinceBreakSeconds: at(4, 30), destination: stop });
  expect(second.routes[0].stops[0]).toMatchObject(leg);
});

test("time out of use is no driving, and a leg that is too long for the day gets a warning", async () => {
  const plan = async (others) =>
    (await dispatcherOn()).plan(snapshotWith(null, { destination: { factory: "D", arrivesAt: at(13) }, ...others }));
  const delayed = await plan({ outOfUseUntil: at(23) });
  expect([delayed.routes[0].stops[0].arrivesAt, delayed.warnings]).toEqual([at(23), []]);
  expect((await plan({ drivenSinceRestSeconds: at(8, 30) })).warnings).toEqual([
    expect.stringMatching(/^vehicle T is on a leg on which it will drive 9:30 h between daily rests/),
  ]);
});

test("a driver's clocks are no news, but other rules are", () => {
  const digestWith = (others) => fleetDigestOf(snapshotWith("A", others));
  const clocks = { drivenSinceBreakSeconds: 1, drivenSinceRestSeconds: 2, breakEndedAt: 3, standsSince: 4, loaded: [] };
  expect(digestWith(clocks)).toBe(digestWith({}));
  expect(digestWith({ breakSeconds: 1800 })).not.toBe(digestWith({}));
});

test("dispatch takes the clocks too", async () => {
  const [{ stops }] = (await dispatcherOn()).dispatch(snapshotWith("A", { drivenSinceBreakSeconds: at(4) }));
  expect(stops[0].pauses).toEqual([pause(at(12, 30), at(13, 15))]);
});

test("a live week with every rule keeps the hours", async () => {
  let pauses = 0;
  for (let seed = 0; seed < Number(process.env.DOCKROUTE_PLANT_DAYS ?? 2); seed++) {
    const { instance, rules: drawn } = randomPlantDay(seed, { driversHours: true });
    const rules = { ...drawn, epochSeconds: 1800 };
    const dispatcher = await createDispatcher(instance.network, { effort: 0.002, threads: 1, parameters: rules });
    const room = controlRoom((snapshot) => dispatcher.plan(snapshot));
    // The simulator throws at any breach.
    const day = await simulate(instance, room, { rules });
    const folder = scratchFolder();
    const settings = { policy: "live", parameters: rules };
    writeSolution(folder, solutionOf({ instance, settings, day, profile: [], epochsCutShort: 0, wallSeconds: 0 }));
    expect(hoursBreaches(folder, instance), instance.name).toEqual([]);
    pauses += day.visits.flat().filter((visit) => visit.pauses).length;
  }
  expect(pauses).toBeGreaterThan(0);
});

test("a snapshot's traffic replaces the network's, and is news", async () => {
  const allDay = (factor) => [{ from: 0, to: 0, factor }];
  const network = { ...lineNetwork(), traffic: allDay(2) };
  const [dispatcher, dated] = [await dispatcherOn({ network }), await dispatcherOn({ network })];
  const snapshots = [undefined, allDay(3), []].map((traffic) => ({ ...snapshotWith("A", {}), traffic }));
  const arrivals = [at(14), at(15), at(13)];
  expect(snapshots.map((snapshot) => dispatcher.plan(snapshot).orders[0].deliveryAt)).toEqual(arrivals);
  expect(snapshots.map((snapshot) => dispatcher.dispatch(snapshot)[0].stops[0].arrivesAt)).toEqual(arrivals);
  expect(new Set(snapshots.map(fleetDigestOf)).size).toBe(3);
  const now = "2027-01-12T12:00:00Z";
  const { orders } = dated.plan({ ...snapshotWith("A", {}, { createdAt: now, dueAt: now }), now, traffic: allDay(3) });
  expect(orders[0].deliveryAt).toBe("2027-01-12T15:00:00Z");
});
