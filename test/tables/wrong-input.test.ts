import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { CLEAN, type Files, folderWith, refusal, type TableName, withCell } from "../support/tables.js";

const FACTORY = "expected the id of a site";
const COUNT = "expected a whole number from 0 to 10000";

test.each<[TableName, number, string, string, string]>([
  [
    "orders.csv",
    3,
    "order_id",
    "0001",
    "expected an id that is not repeated, but line 2 has it too; --merge-lines adds up the rows of one order",
  ],
  ["vehicles.csv", 3, "car_num", "V_1", "expected an id that is not repeated, but line 2 has it too"],
  ["orders.csv", 2, "order_id", "", "expected an id of 1 to 200 characters"],
  ["orders.csv", 2, "order_id", "\u001b[31mA", "expected an id without line breaks or control codes"],
  ["orders.csv", 2, "pickup_id", "Nowhere", FACTORY],
  ["orders.csv", 2, "pickup_id", "MILL.", `${FACTORY}; did you mean "Mill"?`],
  [
    "orders.csv",
    2,
    "delivery_id",
    "7",
    `${FACTORY}; did you mean "007"? A spreadsheet may have stripped leading zeros.`,
  ],
  ["routes.csv", 2, "end_factory_id", "1.2E+11", `${FACTORY}; a spreadsheet may have turned the id into a number`],
  ["orders.csv", 2, "q_box", "-1", COUNT],
  ["orders.csv", 2, "q_small", "1.5", COUNT],
  ["orders.csv", 2, "q_standard", "1e9", COUNT],
  ["orders.csv", 3, "q_standard", "10000", "expected an order of 1 to 10000 items, but it has 10003"],
  ["orders.csv", 2, "load_time", "-720", "expected a number that is not negative"],
  ["orders.csv", 2, "demand", "lots", "expected a number"],
  ["routes.csv", 3, "distance", "-25", "expected a distance from 0 to 20000 km"],
  ["routes.csv", 3, "time", "259201", "expected a travel time from 0 to 259200 s"],
  [
    "routes.csv",
    3,
    "time",
    "",
    'expected a route from "007" to "Quay", as orders name both; only the way back is given; --speed KMH would estimate it',
  ],
  ["factories.csv", 3, "port_num", "0", "expected a whole number from 1 to 1000"],
  ["factories.csv", 3, "port_num", "1001", "expected a whole number from 1 to 1000"],
  ["vehicles.csv", 2, "capacity", "0", "expected a number of pallets from 0.25 to 10000"],
  ...["NaN", "Infinity", "0x10", "15 t", "1.2.3", "1 5", "#REF!", "15²"].map(
    (value): [TableName, number, string, string, string] => ["vehicles.csv", 2, "capacity", value, "expected a number"],
  ),
])("%s, line %i: %s is %j", async (name, line, column, value, expected) => {
  const seen = value === "" ? "empty" : JSON.stringify(value);
  expect(await refusal(withCell(name, line, column, value))).toBe(
    `${name}, line ${line}: ${column} is ${seen}; ${expected}`,
  );
});

const changed = (name: TableName, from: string | RegExp, to: string): Files => ({
  [name]: CLEAN[name].replace(from, to),
});
const added = (name: TableName, row: string): Files => ({ [name]: `${CLEAN[name]}${row}\n` });

test.each<[Files, string]>([
  [added("factories.csv", "Mill,0,0,1"), 'factories.csv, line 5: factory_id is "Mill"; expected an id that is not'],
  [added("vehicles.csv", "Total,22.5,,"), 'vehicles.csv, line 4: car_num is "Total"; expected no row of totals'],
  [added("factories.csv", "Sum:,,,15"), 'factories.csv, line 5: factory_id is "Sum:"; expected no row of totals'],
  [added("routes.csv", "r7,Mill,Quay,0.7,90"), 'line 8: time is "90"; expected one route for each pair of sites'],
  [added("routes.csv", "r7,Mill,Mill,1,0"), 'line 8: distance is "1"; expected 0 from a site to itself'],
  [
    changed("routes.csv", /r2.*\n/, ""),
    'routes.csv: expected a route from "007" to "Quay", as orders name both; only the way back is given',
  ],
  [
    { ...added("factories.csv", "Yard,0,0,1"), "vehicles.csv": "car_num,capacity,start_factory_id\nA,15,Yard\n" },
    'expected a route from "Yard" to "Mill", as vehicle "A" starts at the first',
  ],
  [{ "vehicles.csv": "car_num,capacity,start_factory_id\nA,15,Mill\nB,15,\n" }, "line 3: start_factory_id is empty"],
  [{ "vehicles.csv": "car_num,capacity\n" }, "vehicles.csv: expected at least one vehicle, but there is none"],
  [{ "factories.csv": "factory_id,port_num\n" }, "factories.csv: expected at least one site, but there is none"],
  [
    { "vehicles.csv": "" },
    "no table of vehicles in .; expected the columns car_num, capacity\n  vehicles.csv is empty",
  ],
  [
    changed("orders.csv", "order_id", "Beleg"),
    'orders.csv, line 1: a table of orders without order_id; columns that are not read: "Beleg"',
  ],
  [changed("routes.csv", "route_code", "TIME"), "routes.csv, line 1: two columns are named time; expected one"],
  [changed("routes.csv", "time", "time (days)"), 'line 1: a column is named "time (days)"; expected time in seconds'],
  [
    { "orders.csv": CLEAN["orders.csv"].slice(0, -25) },
    "line 3: the file is cut short: this row has 7 values; expected 11",
  ],
  [changed("orders.csv", /Quay\n/, '"Qu'), "orders.csv, line 3: the file is cut short, or a quote"],
  [changed("orders.csv", "0001", '"00"01"'), "orders.csv, line 2: a quote in this row is not closed"],
  [
    changed("routes.csv", ",0.7,", ","),
    'line 5: this row has 4 values; expected 5, but it ends after "84", before time',
  ],
  [changed("routes.csv", "0.7", "0,7"), "routes.csv, line 5: this row has 6 values; expected 5, as in the header"],
  [changed("vehicles.csv", "7.5,24,G_2", "7,5,24,"), "vehicles.csv, line 3: this row has 5 values; expected 4"],
  [
    { "vehicles.csv": "car_num;capacity\nA;1.250\n" },
    'capacity is "1.250"; expected a number with one reading: give --decimal-mark , if it is 1250, or --decimal-mark . if',
  ],
  [{ "vehicles.csv": 'car_num,capacity\nA,"1,250"\n' }, 'capacity is "1,250"; expected a number with one reading'],
  [
    {
      "vehicles.csv": Buffer.concat([Buffer.from("car_num,capacity\nZoë,15\nZo"), Buffer.from("\xe9,15\n", "latin1")]),
    },
    'vehicles.csv, line 3: car_num is "Zo\ufffd"; expected text in one encoding',
  ],
])("fault %#: %s", async (files, message) => {
  expect(await refusal(files)).toContain(message);
});

const orderRows = (count: number, items: string) =>
  "order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id\n" +
  Array.from({ length: count }, (_, index) => `o${index},${items},8:00,9:00,Mill,Quay\n`).join("");

test("problems come at once, by table and line, and repeats are summed up", async () => {
  const orders = orderRows(30, "x,0,0").replace("o0,x", "o0,-1");
  const lines = (await refusal({ ...withCell("factories.csv", 4, "port_num", "0"), "orders.csv": orders })).split(
    "\n  ",
  );
  expect(lines.map((line) => line.split(":")[0])).toEqual([
    "31 problems",
    "factories.csv, line 4",
    ...Array.from({ length: 4 }, (_, index) => `orders.csv, line ${index + 2}`),
  ]);
  expect(lines.at(-1)).toMatch(/expected a number \(and 26 more like it\)$/);
});

const listOf = (header: string, count: number) =>
  `${header}\n${Array.from({ length: count }, (_, index) => `x${index},1\n`).join("")}`;

test.each<[string, () => Files]>([
  [
    "factories.csv, line 10002: expected at most 10000 sites",
    () => ({ "factories.csv": listOf("factory_id,port_num", 50_000) }),
  ],
  [
    "vehicles.csv, line 2002: expected at most 2000 vehicles",
    () => ({ "vehicles.csv": listOf("car_num,capacity", 2001) }),
  ],
  ["orders.csv, line 200002: expected at most 200000 orders", () => ({ "orders.csv": orderRows(200_001, "1,0,0") })],
  [
    "orders.csv: expected at most 2000000 items in all, not 2010000",
    () => ({ "orders.csv": orderRows(201, "0,0,10000") }),
  ],
  [
    "orders.csv: expected at most 1000 days of work for each vehicle, not 1044",
    () => ({ "orders.csv": orderRows(125, "1000,0,0"), "vehicles.csv": "car_num,capacity\nA,15.75\n" }),
  ],
  ["orders.csv, line 4: expected a row of at most 1048576 characters", () => added("orders.csv", "x".repeat(2 ** 21))],
])("a limit: %s", async (message, files) => {
  expect(await refusal(files())).toBe(message);
});

test("a file past the size limit is refused unread", async () => {
  const folder = folderWith();
  truncateSync(join(folder, "routes.csv"), 2 ** 30 + 1);
  await expect(readInstance(folder)).rejects.toThrow("routes.csv has 1073741825 bytes; expected at most 1073741824");
});

test("a path that is no instance is named", async () => {
  const folder = folderWith({ "notes.txt": "Hello" });
  await expect(readInstance(join(folder, "typo"))).rejects.toThrow(/cannot read .*typo: no such file or folder$/);
  await expect(readInstance(join(folder, "notes.txt"))).rejects.toThrow("notes.txt has no row that names the columns");
});
