import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { headingsOf } from "../../dist/formats/tables/guess/headings.js";
import { nameOf } from "../../dist/formats/tables/guess/names.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { packageFile } from "../../dist/package-files.js";
import { CLEAN, folderWith, read, refusal, rowsOf, textOf } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const quiet = { onNote() {} };
const renamed = (name: string, header: string) => ({ [name]: CLEAN[name].replace(/.*/, header) });
/** One order, with more columns or other values. */
function order(cells: Record<string, string | undefined> = {}) {
  const all = { Order: "A", From: "Mill", To: "Quay", Pallets: "2", Ready: "8:00", Due: "12:00", ...cells };
  const filled = Object.entries(all).filter(([, cell]) => cell !== undefined);
  return { "orders.csv": textOf([filled.map(([name]) => name), filled.map(([, cell]) => cell)]) };
}
const withColumn = (name: string, ...cells: string[]) => ({
  [name]: textOf(rowsOf(CLEAN[name]).map((row, line) => [...row, cells[line] ?? cells[1]])),
});

test("every name that the manual lists is taken for its column", () => {
  const [section] = readFileSync(packageFile("docs/input.md"), "utf8").split("## Other names")[1].split("\n## ");
  const listed: string[] = [];
  const taken: string[] = [];
  let kind = "";
  for (const [, table, column, names] of section.matchAll(/^\| (\w*) +\| `(\w+)` +\| (.*?) +\|$/gm)) {
    kind = table || kind;
    for (const name of names.replaceAll("_", "").split(", ")) {
      listed.push(`${name}: ${column}`);
      taken.push(`${name}: ${headingsOf([nameOf(name)], { kind, mappings: [], isProper: false })[0].column}`);
    }
  }
  expect(listed.length).toBeGreaterThan(100);
  expect(taken).toEqual(listed);
});

describe("usual names", () => {
  const theirs = {
    ...renamed("factories.csv", "Location ID,Lng,Lat,No. of docks"),
    ...renamed("routes.csv", "route_code,Origin,Destination,km,Travel time (s)"),
    "vehicles.csv": "Truck #,Max pallets,operation_time,gps_id,Home\nV_1,15,24,G_1,Mill\nV_2,7.5,24,G_2,Mill\n",
    ...renamed(
      "orders.csv",
      "SHIPMENT_ID,Qty,Half pallets,Boxes,demand,createdAt,Due date,load_time,unload_time,Ship from,Ship-to",
    ),
  };

  test("give the clean day, with one line for each table", async () => {
    const { warnings, ...day } = await read(theirs);
    expect({ ...day, warnings: [] }).toEqual(await read());
    expect(warnings.filter((line) => !line.includes("--return-home"))).toHaveLength(4);
    expect(warnings[2]).toBe(
      'vehicles.csv: took "Truck #" for car_num, "Max pallets" for capacity, "Home" for start_factory_id',
    );
  });

  test("on the sheets of a workbook too", async () => {
    const none = Object.fromEntries(Object.keys(CLEAN).map((name) => [name, undefined]));
    expect(await read({ ...none, "all.xlsx": await workbook(theirs) }, quiet)).toEqual(await read());
  });

  test("an error names the column as its user does", async () => {
    expect(await refusal(order({ Pallets: "two" }))).toBe(
      'orders.csv, line 2: "Pallets" (q_standard) is "two"; expected a number',
    );
  });

  test.each([
    [{ Qty: "480" }, '"Pallets" and "Qty" could each be q_standard; say which, as in --map q_standard="Pallets"'],
    [{ Origin: "007" }, '"From" and "Origin" could each be pickup_id'],
    [{ "Due date": "13:00" }, '"Due" and "Due date" could each be committed_completion_time'],
    [{ Pallets: undefined, Qty: "480", UoM: "EA" }, '"Qty" would be read as standard pallets, but "UoM" holds "EA"'],
    [{ Weight: "2", "Weight unit": "LB" }, '"Weight" would be read as kg, but "Weight unit" holds "LB"'],
    [{ Pallets: undefined, "Qty (pcs)": "480" }, "a table of orders without q_standard"],
    [{ Order: undefined, Beleg: "1" }, 'without order_id; columns that are not read: "Beleg"\n  if a column has'],
  ])("an order with %j stops", async (cells, message) => {
    expect(await refusal(order(cells))).toContain(message);
  });

  test.each([
    [{ q_standard: "5" }, { pallets: 5, smallPallets: 0, boxes: 0 }],
    [
      { ID: "17", Customer: "Acme", "Origin city": "Leeds" },
      { id: "A", pickup: 1, delivery: 2 },
    ],
    [{ Pallets: undefined, Qty: "4", UoM: "PAL" }, { pallets: 4 }],
    [{ Pallets: undefined, demand: "4" }, { pallets: 4 }],
    [
      { Pallets: undefined, Boxes: "3" },
      { pallets: 0, boxes: 3 },
    ],
    [
      { Cartons: "480", Truck: "T1", Capacity: "9", km: "4" },
      { pallets: 2, boxes: 0 },
    ],
    [
      { Ready: undefined, Pickup: "9:00" },
      { pickup: 1, readyTime: 32_400 },
    ],
    [
      { "Weight (t)": "1.1", "Loading time (min)": "2.5", unload_h: "0.1" },
      { weightKg: 1100, pickupSeconds: 150, deliverySeconds: 360 },
    ],
    [{ "Gross weight [lbs]": "1000" }, { weightKg: 453.59237 }],
    [{ "Weight (lb)": "22", "Weight (kg)": "10" }, { weightKg: 10 }],
    [
      { Ready: undefined, Due: undefined, "Ready (min)": "600", due_h: "12.5" },
      { readyTime: 36_000, dueAt: 45_000 },
    ],
    [
      { Ready: "2024-03-04 08:00", Due: undefined, "Due date": "2024-03-05", "Due time": "6:30" },
      { dueAt: 86_400 + 23_400 },
    ],
    [{ Ready: "45355.25", Due: undefined, "Due date": "45356", "Due time": "6:30" }, { dueAt: 86_400 + 23_400 }],
    [{ Ready: "2024-03-04 08:00", Due: undefined, "Due date": "2024-03-04", "Due time": "" }, { dueAt: 86_400 }],
  ])("an order with %j is %j", async (cells, expected) => {
    expect(await read(order(cells), quiet)).toMatchObject({ orders: [expected], warnings: [] });
  });

  test.each([
    ["Start,End\nA,15,Quay,007", { startFactory: 2, endFactoryId: 0 }],
    ["Depot,Start,End\nA,15,Quay,6:00,14:00", { startFactory: 2, shiftStart: 21_600, shiftEnd: 50_400 }],
    ["Home,Capacity (t),Cost per mile\nA,15,Mill,7.5,1.609344", { capacity: 15, maxWeightKg: 7500, costPerKm: 1 }],
  ])("a vehicle with %j is %j", async (rest, expected) => {
    const files = { "vehicles.csv": `Vehicle,Capacity,${rest}\n` };
    expect(await read(files, quiet)).toMatchObject({ vehicles: [expected], warnings: [] });
  });

  test.each([
    [order({ "Loading time": "15" }), '"Loading time" is not read'],
    [{ "vehicles.csv": "car_num,capacity,Count\nVan,6,4\n" }, '"Count" is not read; each row is one vehicle'],
    [{ "vehicles.csv": "Vehicle,Capacity\nVan,6\n" }, "vehicles start where the competition draws them"],
    [{ "orders.csv": "Order,From,To,Pallets,Ready,Due\n" }, "orders.csv: the table has a header and no rows"],
  ])("%j gets a warning", async (files, warning) => {
    expect((await read(files, quiet)).warnings).toEqual([expect.stringContaining(warning)]);
  });
});

describe("beside proper names", () => {
  test.each([
    ["an export of the orders", { "export.csv": order()["orders.csv"] }],
    ["lists of sites and trucks", { "a.csv": "Site,Doors\nX,1\n", "b.csv": "Truck,Capacity\nT,1\n" }],
    ["a matrix", { "distances.csv": ",Mill,Quay\nMill,0,1\nQuay,1,0\n" }],
    ["other names for a column", withColumn("orders.csv", "Qty,Job No,From,Due", "480,1,Quay,1:00")],
    ["vague names", withColumn("orders.csv", "Ship date,Earliest", "2024-03-01,7:00")],
    ["a base that is no factory", withColumn("vehicles.csv", "Return to", "lessor")],
    ["a distance in miles too", withColumn("routes.csv", "distance (mi)", "1")],
  ])("%s change nothing", async (_, files) => {
    const { warnings, ...day } = await read(files);
    expect({ ...day, warnings: warnings.filter((text) => !text.includes("is not read")) }).toEqual(await read());
  });

  test("a Ready that is a yes is no time", async () => {
    expect((await read(withColumn("orders.csv", "Ready", "yes"))).orders).toEqual((await read()).orders);
  });

  test("the factories above go before a list of sites only if the day has proper names too", async () => {
    const sites = "Site,Doors\n007,9\nMill,9\nQuay,9\n";
    for (const [files, ports] of [
      [{}, 2],
      [order(), 9],
    ] as const) {
      const folder = folderWith({ "factories.csv": sites, ...files });
      writeFileSync(join(folder, "..", "factories.csv"), CLEAN["factories.csv"]);
      expect((await readInstance(folder)).network.factories[0].ports).toBe(ports);
    }
  });
});

describe("a map", () => {
  test("names the columns of any language and code page", async () => {
    const files = {
      "vehicles.csv": iconv.encode("Kennzeichen;Stellplätze;Hof;Nutzlast (t)\nA;15;Quay;7,5\n", "windows-1252"),
      ...renamed("routes.csv", "Nr,Von,Nach,Strecke,Dauer"),
    };
    const map = {
      car_num: "kennzeichen",
      capacity: "Stellplätze",
      max_weight_kg: "Nutzlast",
      start_factory_id: ["Von", "Hof"],
      end_factory_id: "Nach",
      distance: "Strecke",
      "time (s)": "Dauer",
    };
    const { vehicles, network } = await read(files, { map });
    expect(vehicles).toEqual([{ id: "A", capacity: 15, startFactory: 2, maxWeightKg: 7500 }]);
    expect(network).toEqual((await read()).network);
  });

  test("decides between two columns, goes before a proper name, and can switch a column off", async () => {
    const files = order({ Qty: "7", q_box: "1", Kisten: "3", Weight: "9" });
    const { orders, warnings } = await read(files, {
      ...quiet,
      map: { q_standard: "Qty", q_box: "Kisten", weight_kg: "" },
    });
    expect([orders[0].pallets, orders[0].boxes, orders[0].weightKg, warnings]).toEqual([7, 3, undefined, []]);
  });

  test.each([
    [{ Beleg: "order_id" }, '--map names "Beleg"; expected one of our columns before the ='],
    [{ weight_kg: "Gewicht" }, '--map gives "Gewicht" for weight_kg; expected a column of that name in orders.csv'],
    [{ "time (days)": "time" }, "expected time in seconds, minutes, hours or milliseconds"],
    [{ pickup_id: "To", delivery_id: "To" }, '--map gives "To" for both pickup_id and delivery_id'],
    [["order_id=Beleg"], "expected a map from our columns to yours"],
  ])("%j is refused", async (map, message) => {
    expect(await refusal(order(), { map })).toContain(message);
  });
});

describe("merged lines", () => {
  const lines = (...rows: string[]) => ({
    "orders.csv": `Order,From,To,Ready,Due,Pallets,Boxes,Weight,needs\n${rows.join("\n")}\n`,
  });
  const [A, B] = ["A,Mill,Quay,8:00,12:00", "B,Quay,Mill,9:00,12:00"];

  test("add up items and weights, wherever they stand", async () => {
    const { orders } = await read(lines(`${A},1,0,0.1,cold`, `${B},4,,,`, `${A},0,0,,`, `${A},2,3,0.2,lift cold`), {
      mergeLines: true,
    });
    expect(orders).toEqual((await read(lines(`${A},3,3,0.3,cold lift`, `${B},4,,,`))).orders);
  });

  test.each([
    [[`${A},1,,,`, `${A.replace("Quay", "007")},1,,,`], 'line 3: "To" (delivery_id) is "007"; expected the same as'],
    [[`${A},1,,,`, `${A.replace("12:", "13:")},1,,,`], "in the other rows of this order, from line 2 on"],
    [[`${A},3,,,`, `${A},-1,,,`], 'line 3: "Pallets" (q_standard) is "-1"; expected a whole number'],
    [[`${A},1,,,`, `${A},1,,,`, `${B.replace("Mill", "Nowhere")},1,,,`], "line 4: "],
  ])("%j are refused", async (rows, message) => {
    expect(await refusal(lines(...rows), { mergeLines: true })).toContain(message);
  });
});
