import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { trafficOf } from "../../dist/formats/tables/traffic-text.js";
import { NO_DEADLINE, readInstance, run, simulate, solve } from "../../dist/index.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../dist/model/limits.js";
import { packageFile } from "../../dist/package-files.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { dockroute, scratchFolder } from "../support/cli.js";

const QUICK = { effort: 0.02, threads: 1 };
const caseOf = (name: string) => packageFile(`test/tables/cases/${name}`);
const at = (day: number, hour: number) => day * DAY_SECONDS + hour * HOUR_SECONDS;
const services = ({ visits }) =>
  visits
    .flat()
    .filter(({ load, unload }) => load.length + unload.length > 0)
    .map(({ startsAt }) => startsAt);
const bothWays = (instance) => Promise.all([solve(instance, QUICK), run(instance, QUICK)]);

async function readCase(name: string, options = {}) {
  const warnings: string[] = [];
  const instance = await readInstance(caseOf(name), {
    ...options,
    onWarning: (text) => warnings.push(text),
    onNote() {},
  });
  return { instance, warnings };
}

describe("no-deadline", () => {
  const map = {
    order_id: "label",
    pickup_id: "pickupArrivalWaypoint",
    delivery_id: "deliveryArrivalWaypoint",
    q_standard: "loadDemand1Value",
    ready_time: "pickupStartTime",
    committed_completion_time: "deliveryEndTime",
  };

  test("takes 28.9 km, with nothing late", async () => {
    for (const day of await bothWays((await readCase("no-deadline", { speed: 40, map })).instance)) {
      expect(day).toMatchObject({ distanceKm: expect.closeTo(28.9, 1), tardinessSeconds: 0, unassigned: [] });
    }
  });

  test("shows no date for it in the results", async () => {
    const out = scratchFolder();
    const flags = Object.entries(map).map(([ours, theirs]) => `--map=${ours}=${theirs}`);
    await dockroute(
      "solve",
      caseOf("no-deadline"),
      "--speed=40",
      "--effort=0.02",
      "--threads=1",
      ...flags,
      "--out",
      out,
    );
    const years = readFileSync(join(out, "orders.csv"), "utf8").match(/\d{4}(?=-\d\d-)/g);
    expect(new Set(years)).toEqual(new Set(["2026"]));
  });

  async function withoutDeadlines() {
    const { instance } = await readCase("delivery-date");
    const [order] = instance.orders;
    const times = (hour: number) => ({ createdAt: at(0, hour), readyTime: at(0, hour), dueAt: NO_DEADLINE });
    return {
      ...instance,
      orders: [6, 6.5, 7, 7.5, 8, 8.5, 9].map((hour) => ({ ...order, id: `${hour}`, pallets: 1, ...times(hour) })),
    };
  }

  test.each(POLICY_NAMES)("%s serves such orders on the day they come", async (policy) => {
    const day = await run(await withoutDeadlines(), { ...QUICK, policy });
    expect(Math.max(...services(day))).toBeLessThan(at(0, 16));
  });

  test("the default policy does not pile them up to save distance", async () => {
    const day = generateInstance({ orders: 30, vehicles: 4, factories: 8 });
    const { visits } = await run(
      { ...day, orders: day.orders.map((order) => ({ ...order, dueAt: NO_DEADLINE })) },
      QUICK,
    );
    const waits = visits
      .flat()
      .flatMap(({ unload, startsAt }) => unload.map(({ order }) => startsAt - order.createdAt));
    expect(Math.max(...waits)).toBeLessThan(at(0, 7));
  });

  test("no policy may leave one out for ever", async () => {
    const day = simulate(await withoutDeadlines(), { decide: () => [[]] });
    await expect(day).rejects.toThrow("order 6 has waited for hours and is left out");
  });
});

describe("plans-in-the-past", () => {
  test.each([
    ["2027-01-12 00:00", at(1, 6), 2400],
    ["2027-01-12 06:07", at(1, 6) + 420, 2820],
  ])("from %s on it loads at %i s, and is %i s late", async (start, loadsAt, late) => {
    for (const day of await bothWays((await readCase("plans-in-the-past", { start })).instance)) {
      expect([services(day)[0], day.tardinessSeconds]).toEqual([loadsAt, late]);
    }
  });

  test.each([
    [{ start: "9:30" }, at(0, 9.5)],
    [{ start: "2027-01-01" }, 0],
    [{ start: "12.01.2027", dateOrder: "dmy" }, at(1, 0)],
    [{ start: "2027-01-12T05:00Z", timeZone: "Europe/Berlin" }, at(1, 6)],
  ])("%j starts at %i s", async (options, startsAt) => {
    expect((await readCase("plans-in-the-past", options)).instance.startsAt).toBe(startsAt);
  });

  test.each([
    ["soon", "a time such as 8:05"],
    ["12.01.2027", "the year first"],
    ["2027-01-12T05:00Z", "a time without an offset"],
    ["2029-01-12", "a time within 366 days"],
  ])("the start %j is refused", async (start, expected) => {
    await expect(readCase("plans-in-the-past", { start })).rejects.toThrow(`start is "${start}"; expected ${expected}`);
  });

  test("the start is stored, so check need not be told of it", async () => {
    const [folder, out] = [caseOf("plans-in-the-past"), scratchFolder()];
    await dockroute("solve", folder, "--start=2027-01-12", "--effort=0.02", "--threads=1", "--out", out);
    const { status, stderr } = await dockroute("check", folder, out);
    expect([status, stderr.includes("warning")]).toEqual([0, false]);
  });

  test("the start and the traffic count in the fingerprint, and reach a queue's worker", async () => {
    const traffic = trafficOf("07:00-09:00=1.4");
    const days = await Promise.all(
      [{}, { start: "9:00" }, { traffic }].map((options) => readCase("plans-in-the-past", options)),
    );
    const fingerprints = days.map(({ instance }) => {
      const job = { build: "1", settings: resolveSettings(), instance, fingerprint: instanceFingerprint(instance) };
      return instanceFingerprint(taskOf(JSON.parse(JSON.stringify(messageOf(job)))).instance);
    });
    expect(new Set(fingerprints).size).toBe(3);
  });
});

describe("driver-break", () => {
  test("is unassigned for the daily limit, as there and back takes 11 hours", async () => {
    for (const day of await bothWays((await readCase("driver-break", { drivingRules: "eu" })).instance)) {
      expect(day.unassigned).toEqual([{ id: "A", reason: expect.stringMatching(/11:00 h .* max_driving_seconds/) }]);
      expect(day.distanceKm).toBe(0);
    }
  });

  test("with nights away breaks from 11:40, arrives at 13:25 and is 1,500 s late", async () => {
    const { instance } = await readCase("driver-break", { drivingRules: "eu", map: { "nights_away:": "yes" } });
    for (const day of await bothWays(instance)) {
      expect(day).toMatchObject({ distanceKm: 760, tardinessSeconds: 1500, unassigned: [] });
      expect(day.visits[0].find(({ unload }) => unload.length > 0)).toMatchObject({
        pauses: [{ kind: "break", startsAt: at(0, 11) + 2400, endsAt: at(0, 12) + 1500 }],
        arrivesAt: at(0, 13) + 1500,
      });
    }
  });
});

test("night-away is served without overtime, but only if the driver may stay out", async () => {
  const solved = async (options) => solve((await readCase("night-away", options)).instance, { ...QUICK, hard: true });
  expect(await solved({ map: { "nights_away:": "yes" } })).toMatchObject({
    distanceKm: 840,
    overtimeSeconds: 0,
    tardinessSeconds: 0,
    unassigned: [],
  });
  expect((await solved({})).unassigned).toHaveLength(1);
});

test("slot-missed leaves out one of two orders that need the only door by 10:00", async () => {
  const { instance } = await readCase("slot-missed");
  const day = await solve(instance, { ...QUICK, hard: true, parameters: { lateUntilDocked: 1 } });
  expect([day.unassigned.length, services(day).length]).toEqual([1, 2]);
  expect(services(day)[1]).toBeLessThanOrEqual(at(0, 10));
});

test("delivery-date comes on Thursday with the flag, and gets a warning without it", async () => {
  expect((await readCase("delivery-date")).warnings).toEqual([expect.stringContaining("give --on-the-day")]);
  const { instance, warnings } = await readCase("delivery-date", { onTheDay: true });
  expect(warnings).toEqual([]);
  for (const day of await bothWays(instance)) expect(Math.floor(services(day)[1] / DAY_SECONDS)).toBe(3);
});

test("window-in-one-cell starts each service in its window", async () => {
  const { instance } = await readCase("window-in-one-cell", { speed: 40 });
  expect(instance.calendar?.firstDay).toBe("2026-05-04");
  for (const day of await bothWays(instance)) {
    expect(day).toMatchObject({ distanceKm: 14.455, tardinessSeconds: 0 });
    expect(services(day).map((time) => Math.floor(time / HOUR_SECONDS))).toEqual([9, 13]);
  }
});

test("window-read-as-offset has windows, and no zone", async () => {
  const { orders, calendar } = (await readCase("window-read-as-offset")).instance;
  expect(orders[0]).toMatchObject({
    pickupWindows: [[at(0, 8), at(0, 10)]],
    deliveryWindows: [[at(0, 14), at(0, 16)]],
  });
  expect(calendar?.zoneSeconds).toBeUndefined();
});

test("shift-columns has its shift and its distance read, and its break warned of", async () => {
  const map = { "port_num:": "1", "start_factory_id:": "Depot" };
  const { instance, warnings } = await readCase("shift-columns", { speed: 40, map });
  expect(instance.vehicles[0]).toMatchObject({ shiftStart: at(0, 9.5), shiftEnd: at(0, 16), maxDistanceKm: 200 });
  expect(warnings).toContainEqual(expect.stringMatching(/"break_start" is not read.*break_window/));
});

describe("traffic", () => {
  test("may be repeated, and run past midnight", () => {
    expect(trafficOf("22:00-5:00=0.9", trafficOf("07:00-09:00=1.4"))).toEqual([
      { from: at(0, 7), to: at(0, 9), factor: 1.4 },
      { from: at(0, 22), to: at(0, 5), factor: 0.9 },
    ]);
  });

  test.each(["07:00-09:00", "7-9=1.4", "07:00-25:00=2", "07:00-09:00=40"])("%j is refused", (text) => {
    expect(() => trafficOf(text)).toThrow("as in 07:00-09:00=1.4");
  });

  test("may not overlap", async () => {
    const night = trafficOf("22:00-05:00=0.9");
    expect(() => trafficOf("04:00-06:00=2", night)).toThrow("does not overlap 22:00-05:00=0.9");
    await expect(readCase("delivery-date", { traffic: [...night, ...night] })).rejects.toThrow(
      "does not overlap traffic[0]",
    );
  });
});
