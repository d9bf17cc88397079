import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readEventRows } from "../../dist/formats/plan/read-events.js";
import { readPlanRows } from "../../dist/formats/plan/read-plan.js";
import { memoryFile } from "../../dist/formats/tables/read/memory-source.js";
import { planRows, pricePlan, readInstance, solve, solveFrom } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { contentsOf } from "../support/folders.js";

const caseOf = (name: string) => packageFile(`test/given/cases/${name}`);
const json = async (...args: string[]) => JSON.parse((await dockroute(...args, "--json")).stdout);

test("assigned-truck: the order's column pins it, under run too", async () => {
  const solved = await json("solve", caseOf("assigned-truck"));
  expect(solved.score).toBeCloseTo(72);
  expect(solved.routes.map(({ stops }) => stops.length)).toEqual([0, 3]);
  expect((await json("run", caseOf("assigned-truck"), "--threads=1")).score).toBeCloseTo(72);
});

test("late-blames-driving: explain and the report's solution give the true cause", async () => {
  const [day, out] = [caseOf("late-blames-driving"), scratchFolder()];
  await dockroute("solve", day, "--out", out);
  const cause = "It could not be on time: it was ready 30 min before it was due, and it needs 1 h 46 min";
  expect((await dockroute("explain", day, out, "A")).stdout).toContain(cause);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain(cause);
});

test("an edited plan is priced, is named by a check of its folder, and is never replaced", async () => {
  const day = scratchFolder();
  cpSync(caseOf("assigned-truck"), day, { recursive: true });
  const out = join(day, "out");
  const plan = join(out, "plan.csv");
  await dockroute("solve", day, "--out", out);
  expect(await json("check", day, join(out, "result.xlsx"))).toMatchObject({ valid: true, score: 72 });
  writeFileSync(plan, readFileSync(plan, "utf8").replaceAll("T2", "T1"));
  const before = contentsOf(out);

  const { status, stdout } = await dockroute("check", day, plan, "--json", "--out", join(day, "given"));
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    score: 60,
    violations: [{ rule: "equipment", vehicleId: "T1" }],
  });
  expect(readFileSync(join(day, "given", "drivers.html"), "utf8")).toContain("which needs vehicle T2");
  expect(await dockroute("check", day, out)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${plan} was edited`),
  });
  for (const command of [
    ["solve", day],
    ["solve", day, "--from", plan],
    ["check", day, plan],
  ]) {
    expect(await dockroute(...command, "--out", out)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${plan} was changed`),
    });
  }
  expect(contentsOf(out)).toEqual(before);
  expect(await json("solve", day, "--from", out)).toMatchObject({
    score: 72,
    violations: [],
    changes: { gain: -12, orders: [{ id: "A", from: ["T1"], to: ["T2"] }] },
  });
});

test("a result with events checks from its folder and from its table, and a later round keeps them", async () => {
  const folder = scratchFolder();
  const [day, a, b, c, events] = [
    packageFile("instances/export"),
    ...["a", "b", "c", "events.csv"].map((name) => join(folder, name)),
  ];
  const flags = ["--speed=60", "--threads=1", "--effort=0.1"];
  await dockroute("solve", day, ...flags, "--out", a);
  writeFileSync(events, "Event;Truck;Time;Minutes\nbreakdown;T1;08:00;\ndelay;T4;;30\n");
  const first = await json("solve", day, ...flags, "--from", a, "--start=08:30", "--events", events, "--out", b);
  for (const result of [b, join(b, "plan.csv")])
    expect(await json("check", day, result, "--speed=60")).toMatchObject({ valid: true, score: first.score });
  await dockroute("solve", day, ...flags, "--from", b, "--start=10:00", "--events", events, "--out", c);
  const eventsIn = (out: string) => JSON.parse(readFileSync(join(out, "solution.json"), "utf8")).instance.events;
  expect(eventsIn(c)).toEqual(eventsIn(b));
  expect(eventsIn(c)).toHaveLength(2);
});

const WEEK = { dateOrder: "dmy", drivingRules: "eu", onTheDay: true, onNote() {} } as const;
const week = await readInstance(packageFile("test/tables/cases/plant-week"), WEEK);
const fileOf = (text: string) => memoryFile({ name: "plan.csv", bytes: new TextEncoder().encode(text) });
const MONDAY = 3 * 86_400;

test("on a day of the plant's week, a moved and locked order moves at most four others", async () => {
  const instance = { ...week, orders: week.orders.filter(({ dueAt }) => dueAt > MONDAY && dueAt <= MONDAY + 86_400) };
  const settings = {
    parameters: { dockingSeconds: 900, palletSeconds: 90, emptyStopsDock: 0 },
    threads: 1,
    effort: 0.2,
  };
  const rows = await planRows(instance, await solve(instance, settings));
  for (const { id } of instance.orders.filter(({ needs }) => !needs?.length).slice(0, 3)) {
    const vehicleId = rows.some((row) => row.orderId === id && row.vehicleId === "CS1") ? "CS2" : "CS1";
    const edited = [...rows.filter(({ orderId }) => orderId !== id), { vehicleId, orderId: id, locked: true }];
    const next = await solveFrom(instance, edited, settings);
    expect(next.changes.orders.length).toBeLessThanOrEqual(4);
    expect(next).toMatchObject({
      breaches: [],
      lateOrders: 0,
      rows: expect.arrayContaining([expect.objectContaining({ vehicleId, orderId: id })]),
    });
  }
});

test("a stored table still gives its routes", async () => {
  const path = packageFile("test/fixtures/plan-v1.csv");
  const instance = await readInstance(packageFile("instances/export"), { speed: 60 });
  const rows = await readPlanRows(fileOf(readFileSync(path, "utf8")), instance);
  expect(
    await pricePlan(instance, rows, { parameters: { dockingSeconds: 900, palletSeconds: 90, emptyStopsDock: 0 } }),
  ).toMatchObject({
    breaches: [],
    unassigned: [],
    distanceKm: expect.closeTo(764.5, 1),
  });
});

test.each([
  "vehicle_id,stop,factory_id,order_id,action,items,sets_out_at,locked\nCS1,2.5,001011,80041001,unload,1 to 3,11.01.2027 06:30:00,yes\n",
  '\ufeffsep=;\r\nMonday\r\n\r\nTruck;Seq;Site Code;Delivery No;Action;Items;Sets out at;Locked\r\n cs1 ;2,5;1011;80041001;Unload;"1, 2, 3";06:30;WAHR\r\n;;;;;;;\r\n',
  'order_id\tvehicle_id\tstop\tfactory_id\taction\titems\tsets_out_at\tlocked\n80041001.0\tCS1\t2.5\t="001011"\tdeliver\t80041001-1 80041001-2 80041001-3\t01/11/27 06:30 AM\tx',
])("a plan reads the same however it was saved: %#", async (text) => {
  const row = {
    vehicleId: "CS1",
    stop: 2.5,
    factoryId: "001011",
    orderId: "80041001",
    action: "unload",
    items: [1, 2, 3],
    setsOutAt: MONDAY + 23_400,
    locked: true,
  };
  expect(await readPlanRows(fileOf(text), week)).toEqual([
    { ...row, source: expect.stringMatching(/^plan\.csv, line \d$/) },
  ]);
});

test.each([
  [
    "vehicle_id,stop,order_id\nCS1,first,80041001\n",
    'plan.csv, line 2: "stop" is "first"; expected a number, such as 3 or 2.5',
  ],
  [
    "vehicle_id,order_id,items\nCS1,80041001,08-Jan\n",
    'plan.csv, line 2: "items" is "08-Jan"; expected nothing for all',
  ],
  [
    "vehicle_id,order_id,items\nCS1,80041001,7\n",
    "plan.csv, line 2: the items go up to 7; expected at most the 6 of order 80041001",
  ],
  [
    "vehicle_id,order_id,sets_out_at\nCS1,80041001,31.02.2027 06:00\n",
    'line 2: "sets_out_at" is "31.02.2027 06:00"; expected a date that exists',
  ],
  ["vehicle_id,order_id\nCS9,80041001\n", 'plan.csv, line 2: the vehicle is "CS9"; expected one that the tables have'],
  [
    "Wagen,Beleg\nCS1,80041001\n",
    'expected a table of the plan with a column vehicle_id, but it has "Wagen", "Beleg"; if it has another name',
  ],
])("a wrong plan is refused with its file, line and value: %#", async (text, message) => {
  await expect(readPlanRows(fileOf(text), week).then((rows) => pricePlan(week, rows))).rejects.toThrow(message);
});

test.each([
  ["event,truck\nstrike,CS1\n", 'line 2: "event" is "strike"; expected one of delay, breakdown, closed, arrived, left'],
  ["event,truck,time\ndelay,CS1,10:00\n", 'line 2: the event is "delay"; expected minutes or an end for it'],
  ["event,site,time,until\nclosed,P1,10:00,09:00\n", "line 2: it ends before it begins"],
  ["event,truck,site,time\narrived,CS1,P1,10:00\n", "line 2: the plan has no stop of vehicle CS1 at P1"],
])("a wrong event is refused with its line: %#", async (text, message) => {
  await expect(
    readEventRows(fileOf(text), week, undefined).then((events) => pricePlan(week, [], {}, { events })),
  ).rejects.toThrow(message);
});
