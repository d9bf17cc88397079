import { expect, test } from "vitest";
import type { ReadOptions } from "../../dist/formats/tables/read/read-instance.js";
import { NO_ROUTE } from "../../dist/model/instance.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { dockroute } from "../support/cli.js";
import { CLEAN, eachTable, folderWith, read, refusal, rowsOf, textOf, withCell } from "../support/tables.js";

const HEADER = "order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id\n";

/** Each pair is "created|due". */
function timed(pairs: string[], header = HEADER) {
  const rows = pairs.map((pair, index) => `o${index},1,0,0,"${pair.replace("|", '","')}",Mill,Quay\n`);
  return { "orders.csv": header + rows.join("") };
}

async function hoursOf(files: ReturnType<typeof timed>, options?: ReadOptions) {
  return (await read(files, options)).orders.flatMap(({ createdAt, dueAt }) => [createdAt / 3600, dueAt / 3600]);
}

test.each([
  [
    ["2024-03-01 08:00|2024-03-03 09:30", "2024-02-28 23:00|2024-02-29 01:00"],
    [56, 105.5, 23, 25],
  ],
  [["2023-12-31T22:00:00.000|2024-01-01T02:00:00"], [22, 26]],
  [["2024/3/1 8:00|2024年3月1日 下午1:00"], [8, 13]],
  [["1-Mar-24 8:00|March 2, 2024, 1:00 PM"], [8, 37]],
  [["12.03.2024 08:00|13.03.2024 08:00"], [8, 32]],
  [["3/12/2024 8:00 AM|3/13/2024 8:00 AM"], [8, 32]],
  [["03/03/2024 8:00|03/03/2024 9:00"], [8, 9]],
  [
    ["2024-03-31T01:00+01:00|2024-03-31T04:00+02:00", "2024-03-31T05:00Z|2024-03-31T01:00-0500"],
    [1, 3, 6, 7],
  ],
  [
    ["2024-03-01|8:00", "2024-03-02 22:00|2:00"],
    [0, 8, 46, 50],
  ],
  [["2024-03-02 08:00|2024-03-01 20:00"], [8, -4]],
  [
    ["22:00|26:00", "25:00|3:00", "0 days 08:00:00|2 days 00:00:00", "9:00|9:00"],
    [22, 26, 25, 27, 8, 48, 9, 9],
  ],
])("times %j are the hours %j", async (pairs, hours) => {
  expect(await hoursOf(timed(pairs))).toEqual(hours);
});

test("day and month that could be swapped are an error unless stated", async () => {
  const pairs = ["01/02/2024 8:00|01/03/2024 8:00"];
  expect(await refusal(timed(pairs))).toMatch(
    /^orders.csv, line 2: creation_time is "01\/02\/2024 8:00"; day and month could be swapped: give --date-order/,
  );
  expect(await hoursOf(timed(pairs), { dateOrder: "mdy" })).toEqual([8, 32]);
  expect(await hoursOf(timed(pairs), { dateOrder: "dmy" })).toEqual([8, 29 * 24 + 8]);
  expect(await hoursOf(timed(pairs, HEADER.replace("creation_time", "creation_time (MM/DD/YYYY)")))).toEqual([8, 32]);
  expect(await refusal(timed(["24/03/01 8:00|24/03/02 8:00"]))).toContain("could be swapped");
});

test.each([
  [["2023-02-29 8:00|9:00"], 'line 2: creation_time is "2023-02-29 8:00"; expected a date that exists'],
  [["13/01/2024 8:00|01/14/2024 8:00"], "expected a date that exists, with the day first"],
  [["2024-03-01 8:00|9:00", "8:00|9:00"], 'line 3: creation_time is "8:00"; expected a time with a date, like'],
  [["8:00|2024-03-01 9:00"], "expected a time without a date, like creation_time on line 2"],
  [["2024-03-01 8:00Z|2024-03-01 9:00"], "expected a time with a time zone"],
  [["2024-03-01 8:00|9:00", "2014-03-01 8:00|9:00"], "within 366 days of the first midnight, which line 3 sets"],
  ...["8:61", "13:00 PM", "0.33", "805", "-1:00", "soon 8:00", ""].map((text): [string[], string] => [
    [`${text}|9:00`],
    "expected a time such as 8:05",
  ]),
])("times %j are refused", async (pairs, message) => {
  expect(await refusal(timed(pairs))).toContain(message);
});

test("each vehicle may have its own capacity and start", async () => {
  const { vehicles } = await read({ "vehicles.csv": "car_num,capacity,start_factory_id\nA,33,Quay\nB,0.75,007\n" });
  expect(vehicles).toEqual([
    { id: "A", capacity: 33, startFactory: 2 },
    { id: "B", capacity: 0.75, startFactory: 0 },
  ]);
});

test("a start column under another name is pointed out", async () => {
  const { warnings } = await read({ "vehicles.csv": "car_num,capacity,Parked at\nA,33,Quay\n" });
  expect(warnings).toEqual([
    expect.stringMatching(/column "Parked at" is not read;.* --map "start_factory_id=Parked at"$/),
  ]);
});

test("columns that follow from others or have no effect may be missing", async () => {
  const idle = /^(longitude|latitude|route_code|operation_time|gps_id|demand|(un)?load_time)$/;
  const bare = await read(
    eachTable((text) =>
      textOf(rowsOf(text).map((row, _, rows) => row.filter((_, place) => !idle.test(rows[0][place])))),
    ),
  );
  const { network, vehicles, orders } = await read();
  expect(bare).toEqual({
    network: { ...network, factories: network.factories.map(({ id, ports }) => ({ id, ports })) },
    vehicles: vehicles.map(({ id, capacity, startFactory }) => ({ id, capacity, startFactory })),
    orders,
    warnings: [],
  });
});

test("a demand or handling time that contradicts the items is said, under the rules in force", async () => {
  expect(await read(withCell("orders.csv", 3, "demand", "12"))).toEqual({
    ...(await read()),
    warnings: [
      'orders.csv, line 3: demand is "12"; the items come to 11.25 pallets, and the items decide (1 such in all)',
    ],
  });
  const { warnings } = await read({}, { rules: { ...COMPETITION_RULES, palletSeconds: 100 } });
  expect(warnings).toEqual(
    ["load_time", "unload_time"].map((column) =>
      expect.stringContaining(`line 2: ${column} is "720"; the items take 300 s, and the items decide (2 such in all)`),
    ),
  );
});

test("fractional travel times are rounded, with one warning", async () => {
  expect(await read({ "routes.csv": CLEAN["routes.csv"].replace("1215", "1214.5").replace("84", "84.4") })).toEqual({
    ...(await read()),
    warnings: ['routes.csv, line 4: time is "1214.5"; travel times are rounded to whole seconds (2 in all)'],
  });
});

test("only needed routes must be there; a diagonal and an exact repeat do no harm", async () => {
  const { network } = await read({
    "factories.csv": `${CLEAN["factories.csv"]}Idle,0,0,1\n`,
    "routes.csv": `${CLEAN["routes.csv"]}r7,Mill,Mill,0,0\nr8,Mill,Quay,0.7,84\n`,
    "vehicles.csv": "car_num,capacity,start_factory_id\nA,15,Mill\n",
  });
  expect([...network.seconds.slice(12)]).toEqual([NO_ROUTE, NO_ROUTE, NO_ROUTE, 0]);
});

test("odd days are accepted", async () => {
  expect((await read({ "orders.csv": HEADER })).orders).toEqual([]);
  const { orders } = await read({
    "factories.csv": "factory_id,port_num\nOnly,1000\n",
    "routes.csv": "start_factory_id,end_factory_id,distance,time\n",
    "orders.csv": `${HEADER}big,5000,0,0,0:00,0:00,Only,Only\n`,
  });
  expect(orders).toMatchObject([{ pallets: 5000, createdAt: 0, dueAt: 0, pickup: 0, delivery: 0 }]);
});

test("the command line takes the date order, and warns on standard error only", async () => {
  const folder = folderWith({
    ...timed(["01/02/2024 8:00|01/02/2024 20:00"]),
    ...withCell("routes.csv", 2, "time", "1260.2"),
  });
  const flags = ["run", folder, "--policy", "paper", "--threads", "1", "--json"];
  expect(await dockroute(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("could be swapped") });
  const { status, stdout, stderr } = await dockroute(...flags, "--date-order", "dmy");
  expect([status, JSON.parse(stdout).tardinessSeconds]).toEqual([0, 0]);
  expect(stderr).toMatch(/^warning: .*routes.csv, line 2: time is "1260.2"; travel times are rounded[^\n]*\n$/);
});
