import { describe, expect, test } from "vitest";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { readInstances } from "../../dist/experiments/suite/plan-suite.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { buildInstance, readInstance, run, solve } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { inInputForm } from "../../dist/text/clock.js";
import { dispatcherOn, job, lineNetwork, truck } from "../live/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { type Files, folderWith, read, refusal } from "../support/tables.js";

const [HOUR, DAY] = [3600, 86_400];
const WEEKEND = packageFile("test/tables/cases/weekend");
const UTC_ORDERS = packageFile("test/tables/cases/utc-orders-local-hours");
const QUICK = { effort: 0.02, threads: 1 };
const BERLIN = { timeZone: "Europe/Berlin" };

const orders = (ready: string, due = "2027-12-01 12:00"): Files => ({
  "orders.csv": `order_id,q_standard,pickup_id,delivery_id,ready_time,committed_completion_time\nA,1,Mill,007,${ready},${due}\n`,
});
const sites = (column: string, cell: string): Files => ({
  "factories.csv": `factory_id,port_num,${column}\n007,1,\nMill,1,"${cell}"\nQuay,1,\n`,
});
const fleet = (column: string, cell: string): Files => ({
  "vehicles.csv": `car_num,capacity,start_factory_id,${column}\nT,9,Mill,"${cell}"\n`,
});

test("a load that is ready on Friday evening is all moved on Monday", async () => {
  const instance = await readInstance(WEEKEND);
  for (const day of [
    await solve(instance, QUICK),
    await run(instance, { ...QUICK, parameters: { epochSeconds: HOUR } }),
  ]) {
    expect([day.score, day.distanceKm]).toEqual([120, 120]);
    for (const { startsAt } of day.visits[0]) expect(inInputForm(startsAt, instance.calendar)).toMatch(/^2027-01-18/);
  }
});

test("orders in UTC meet local hours under --time-zone, and a stored solution keeps the zone", async () => {
  const [out, zone] = [scratchFolder(), "--time-zone=America/Los_Angeles"];
  const solved = await dockroute("solve", UTC_ORDERS, zone, "--effort=0.02", "--threads=1", "--json", "--out", out);
  expect([JSON.parse(solved.stdout).score, solved.stderr]).toEqual([60, ""]);
  const [same, other, report] = await Promise.all([
    dockroute("check", UTC_ORDERS, out, zone),
    dockroute("check", UTC_ORDERS, out),
    dockroute("report", out, "--out", scratchFolder()),
  ]);
  expect([same.status, other.status, report.status]).toEqual([0, 1, 0]);
  expect(other.stderr).toMatch(/warning: .*orders.csv, line 2: its times are in UTC.*--time-zone/);
});

test("a job waits for the second part of a split shift, and the day is paid once", async () => {
  const instance = buildInstance({
    network: lineNetwork(),
    vehicles: [{ id: "T", capacity: 2, startFactory: "A", shifts: "06:00-08:00,14:00-18:00", fixedCost: 100 }],
    orders: [job("x", "A", "B", { dueAt: 8 * HOUR }), job("y", "B", "C", { dueAt: 18 * HOUR })],
  });
  expect((await solve(instance, QUICK)).scoreParts).toMatchObject({ fixed: 100, overtime: 0, lateness: 0 });
});

test("a closure of many weeks makes an order late, and does not stall the day", async () => {
  const network = lineNetwork({ A: { hours: "Jan 01-Feb 20 off" } });
  const vehicles = [{ id: "T", capacity: 2, startFactory: "B" }];
  const instance = buildInstance({ network, firstDay: "2027-01-01", vehicles, orders: [job("x", "A", "B")] });
  const { visits } = await run(instance, { ...QUICK, parameters: { epochSeconds: DAY } });
  expect(visits[0].find(({ load }) => load.length > 0).startsAt).toBe(51 * DAY);
});

test("a fingerprint has the calendar if a plan can depend on it", async () => {
  const prints = async (files: Files, options = {}) => {
    const days = ["2027-01-11", "2027-01-16"].map((day) => ({ ...files, ...orders(`${day} 08:00`, `${day} 12:00`) }));
    const instances = await Promise.all(days.map((day) => readInstance(folderWith(day), options)));
    return new Set(instances.map(instanceFingerprint)).size;
  };
  expect(await prints(sites("opens", "07:00"))).toBe(1);
  expect(await prints(sites("opens", "07:00"), BERLIN)).toBe(2);
  expect(await prints(sites("open_days", "Mon-Fri"))).toBe(2);
  expect(await prints(fleet("work_days", "Mon-Fri"))).toBe(2);
});

test("a suite's days share their matrices, and each keeps its own calendar", async () => {
  const days = ["2027-01-11", "2027-01-16"];
  const paths = days.map((name) => ({
    name,
    path: folderWith({ ...sites("open_days", "Mo"), ...orders(`${name} 08:00`) }),
  }));
  const networks = (await readInstances(paths, {})).instances.map(({ instance }) => instance.network);
  expect(networks.map(({ factories }) => factories[1].calendar.firstDay)).toEqual(days);
  expect(networks[1].seconds).toBe(networks[0].seconds);
});

test("traffic stays local in a queued job, and is checked wherever a network comes in", async () => {
  const rush = { from: 7 * HOUR, to: 9 * HOUR, factor: 2 };
  const sent = (traffic: object[]) => {
    const instance = buildInstance({
      network: { ...lineNetwork(), traffic },
      firstDay: "2027-03-27",
      ...BERLIN,
      vehicles: [{ id: "T", capacity: 2, startFactory: "A", shifts: "Su 07:00-18:00" }],
      orders: [job("x", "B", "C")],
    });
    const fingerprint = instanceFingerprint(instance);
    return taskOf(
      JSON.parse(JSON.stringify(messageOf({ build: "1", settings: resolveSettings(), instance, fingerprint }))),
    );
  };
  const { instance } = sent([rush]);
  expect((await solve(instance, QUICK)).visits[0][0].arrivesAt).toBe(DAY + 6 * HOUR + 2400);
  expect(() => sent([rush, rush])).toThrow("does not overlap");
  const network = { ...instance.network, traffic: [{ ...rush, factor: 0 }] };
  await expect(solve({ ...instance, network }, QUICK)).rejects.toThrow("traffic[0].factor is 0");
  await expect(dispatcherOn({ network })).rejects.toThrow("traffic[0].factor is 0");
});

describe("tables", () => {
  const dated = orders("2027-01-11 08:00");

  test.each([
    [{ ...dated, ...sites("hours", "Mo-Fr 08:00-17:00; PH off") }, /factories.csv, line 3: hours is "Mo-Fr.*holidays/],
    [{ ...dated, ...sites("hours", "off") }, /factories.csv, line 3: hours is "off"; .*open at some time/],
    [{ ...dated, ...sites("hours", "Mo-Fr off; Sa,Su off") }, /factories.csv, line 3: hours is .*200 days off/],
    [
      { ...dated, ...fleet("work_days", "5") },
      /vehicles.csv, line 2: work_days is "5"; expected weekdays.*--map work_days=/,
    ],
    [{ ...dated, ...fleet("shifts", "2027-01-11 06:00-16:00") }, /line 2: shifts is "2027.*the usual week first/],
    [sites("open_days", "Mon-Fri"), /factories.csv, line 3: open_days is "Mon-Fri"; .*times with dates/],
    [fleet("shifts", "Sa 06:00-12:00"), /vehicles.csv, line 2: shifts is "Sa 06:00-12:00"; .*times with dates/],
  ])("wrong hours are refused with their cell (%#)", async (files, message) => {
    expect(await refusal(files)).toMatch(message);
  });

  test.each([
    ["BST", "Europe/London"],
    ["ist", "Asia/Kolkata"],
    ["Mars/Olympus", "Europe/Budapest"],
  ])("the zone %s is refused", async (timeZone, hint) => {
    expect(await refusal(dated, { timeZone })).toContain(`timeZone is "${timeZone}"; expected a name such as ${hint}`);
  });

  test.each([
    ["2027-03-27 08:00", "2027-03-28 08:00", 8, 31],
    ["2027-03-27 08:00", "2027-03-28", 8, 47],
    ["2027-03-27 20:00", "06:00", 20, 29],
    ["2027-03-26T23:30Z", "2027-03-28 08:00", 0.5, 31],
    ["2027-03-27T19:00Z", "2027-03-28", 20, 47],
    ["2027-10-31 02:30", "2027-10-31T02:30+01:00", 2.5, 3.5],
  ])("in a zone, %s and %s are so many hours after the local midnight", async (ready, due, ...hours) => {
    const {
      orders: [order],
      warnings,
    } = await read(orders(ready, due), BERLIN);
    expect([order.readyTime / HOUR, order.dueAt / HOUR, ...warnings]).toEqual(hours);
  });

  test("a column that is headed UTC is not local", async () => {
    const text = String(dated["orders.csv"]).replace(/_time/g, "_time (UTC)");
    expect((await read({ "orders.csv": text }, BERLIN)).orders[0].readyTime).toBe(9 * HOUR);
  });

  test("a shift's own offset is converted, or else warned of", async () => {
    const files = { ...dated, ...fleet("shift_start", "2027-01-11T05:00Z") };
    expect((await read(files, BERLIN)).vehicles[0].shiftStart).toBe(6 * HOUR);
    expect((await read(files)).warnings).toEqual([expect.stringMatching(/line 2: shift_start .* --time-zone/)]);
  });

  test("a time that the clocks skip, and a zone without dates, get a warning", async () => {
    expect((await read(orders("2027-03-28 02:30"), BERLIN)).warnings).toEqual([expect.stringContaining("skip")]);
    expect((await read({}, BERLIN)).warnings).toEqual([expect.stringContaining("--time-zone has no effect")]);
  });
});

describe("a live plan", () => {
  const network = lineNetwork({ A: { hours: "Mo-Fr 07:00-16:00" } });
  const vehicles = [truck("T", "A", { workDays: "Mon-Fri", shiftStart: 6 * HOUR, shiftEnd: 18 * HOUR })];

  test.each(["+01:00", "+0100", "+01"])(
    "waits for Monday's summer time, from a time that ends in %s",
    async (offset) => {
      const dispatcher = await dispatcherOn({ network, ...BERLIN });
      const [now, dueAt] = [`2027-03-27T08:00${offset}`, "2027-03-29T12:00Z"];
      const plan = dispatcher.plan({ now, vehicles, orders: [job("x", "A", "B", { createdAt: now, dueAt })] });
      expect(plan.routes[0].stops[0].startsAt).toBe("2027-03-29T07:00:00+02:00");
    },
  );

  test("in seconds needs its first day", async () => {
    const snapshot = { now: 8 * HOUR, vehicles, orders: [job("x", "A", "B", { dueAt: 3 * DAY })] };
    const dispatcher = await dispatcherOn({ network, ...BERLIN });
    expect(() => dispatcher.plan(snapshot)).toThrow(/hours of factory A is "Mo-Fr 07:00-16:00"; .*give firstDay/);
    expect(() => dispatcher.dispatch({ ...snapshot, firstDay: "2027-02-30" })).toThrow('firstDay is "2027-02-30"');
    const { routes } = dispatcher.plan({ ...snapshot, firstDay: "2027-03-27" });
    expect(routes[0].stops[0].startsAt).toBe(2 * DAY + 6 * HOUR);
  });

  test.each(["2027-02-30T08:00Z", "2027-03-01T08:00+1", "2027-03-01"])("refuses the time %s", async (now) => {
    const dispatcher = await dispatcherOn();
    expect(() => dispatcher.plan({ now, vehicles, orders: [] })).toThrow(`now is "${now}"; expected an ISO 8601 time`);
  });
});
