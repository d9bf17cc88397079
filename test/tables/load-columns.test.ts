import { describe, expect, test } from "vitest";
import { readInstance } from "../../dist/index.js";
import { CLEAN, folderWith, read, refusal } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

/** Both tables with further columns, each given as its header and its two cells. */
function day(vehicles: string[][], orders: string[][], hasPallets = true) {
  const table = (rows: string[], columns: string[][]) =>
    rows.map((row, line) => `${[row, ...columns.map((cells) => cells[line])].join(",")}\n`).join("");
  const times = "08:00,12:00,Mill,Quay";
  return {
    "vehicles.csv": table(
      ["car_num,start_factory_id", "A,Mill", "B,Mill"],
      [...(hasPallets ? [["capacity", "33", "15"]] : []), ...vehicles],
    ),
    "orders.csv": table(
      ["order_id,creation_time,committed_completion_time,pickup_id,delivery_id", `1,${times}`, `2,${times}`],
      [...(hasPallets ? [["q_standard,q_small,q_box", "3,0,0", "4,0,0"]] : []), ...orders],
    ),
  };
}
const doubts = (warnings: string[]) => warnings.filter((line) => !line.includes(": took "));

describe("amounts and capacities", () => {
  test.each([
    ["capacity_ldm", "amount_ldm", "ldm"],
    ["capacity_roll_cages", "Amount Roll Cages", "roll_cages"],
    ["capacityRollCages", "AMOUNT_ROLL_CAGES", "rollcages"],
    ["capacity_Größe", "amount_größe", "größe"],
    ["capacity___proto__", "amount___proto__", "proto"],
    ["capacity_constructor", "amount_constructor", "constructor"],
    ["capacity_name", "amount_NAME", "name"],
    ["capacity_litres", "amount_litres", "litres"],
    ["capacity_weight", "amount_weight", "weight"],
    ["Loading Metres", "LDM", "ldm"],
    ["Lademeter", "Loading meters (m)", "ldm"],
    ["Max LDM", "amount_loading_metres", "ldm"],
    ["Capacity (m³)", "Volume", "m3"],
    ["Volume m3", "cbm", "m3"],
    ["Ladevolumen", "m3", "m3"],
    ["capacity_volume", "Volume (cbm)", "volume"],
  ])("%s limits %s", async (capacity, amount, name) => {
    const { vehicles, orders, warnings } = await read(day([[capacity, "13.6", ""]], [[amount, "n/a", "2.4"]]));
    expect(vehicles.map(({ capacities }) => capacities)).toEqual([{ [name]: 13.6 }, undefined]);
    expect(orders.map(({ amounts }) => amounts)).toEqual([undefined, { [name]: 2.4 }]);
    expect(doubts(warnings)).toEqual([]);
  });

  test("a workbook has them too, and decimal commas are read", async () => {
    const files = day([["capacity_ldm", "13.6", "7"]], [["LDM", "2.4", ""]]);
    const commas = Object.entries(files).map(([name, text]) => [name, text.replaceAll(",", ";").replaceAll(".", ",")]);
    const book = folderWith({ "day.xlsx": await workbook({ ...CLEAN, ...files }) });
    for (const { vehicles, orders } of [await read(Object.fromEntries(commas)), await readInstance(`${book}/day.xlsx`)])
      expect([vehicles[0].capacities, orders[0].amounts]).toEqual([{ ldm: 13.6 }, { ldm: 2.4 }]);
  });

  test("a volume is converted from the unit in its name, and a missing unit is then doubted", async () => {
    const orders = [["Volume (l)", "250", "1500"]];
    const both = await read(day([["VOLUME(CUFT)", "1000", ""]], orders));
    expect([both.vehicles[0].capacities, both.orders[1].amounts]).toEqual([{ m3: 28.316846592 }, { m3: 1.5 }]);
    expect(doubts(both.warnings)).toEqual([]);
    expect(doubts((await read(day([["capacity_m3", "80", ""]], orders))).warnings)).toEqual([]);
    expect(doubts((await read(day([["Volume", "80000", ""]], orders))).warnings)).toEqual([
      expect.stringContaining('column "Volume" may be in another unit than the orders\' "Volume (l)"'),
    ]);
  });

  test.each([
    ["capacity_kg", "amount_kg", 1],
    ["capacity_t", "amount_t", 1000],
    ["Capacity Weight (kg)", "weight_kg", 1],
  ])("%s and %s are weights", async (capacity, amount, kg) => {
    const { vehicles, orders } = await read(day([[capacity, "24", "7"]], [[amount, "2", "3"]]));
    expect([vehicles[0].maxWeightKg, orders[0].weightKg]).toEqual([24 * kg, 2 * kg]);
    expect([vehicles[0].capacities, orders[0].amounts]).toEqual([undefined, undefined]);
  });

  test("capacity_pallets and amount_pallets are pallets", async () => {
    const { vehicles, orders } = await read(
      day([["capacity_pallets", "9", "8"]], [["amount_pallets", "2", "3"]], false),
    );
    expect([vehicles[0].capacity, orders[0].pallets]).toEqual([9, 2]);
  });

  test("money and remarks are no amounts", async () => {
    const { vehicles, orders, warnings } = await read(
      day([["Capacity Notes", "big", ""]], [["Amount EUR", "-5", "70"]]),
    );
    expect([vehicles[0].capacities, orders[1].amounts, warnings]).toEqual([undefined, undefined, []]);
  });

  test("--map names them, fills them and switches them off", async () => {
    const map = {
      amount_cages: "Rolli",
      "capacity_cages:": "40",
      "capacity_m3 (l)": "Box",
      amount_ldm: "",
      loading: "Tür",
    };
    const files = day(
      [
        ["Box", "9000", ""],
        ["Tür", "ANY", ""],
      ],
      [
        ["Rolli", "4", "5"],
        ["LDM", "1", "2"],
      ],
    );
    const { vehicles, orders, warnings } = await read(files, { map });
    expect(vehicles).toMatchObject([
      { capacities: { cages: 40, m3: 9 }, loading: "any" },
      { capacities: { cages: 40 } },
    ]);
    expect(orders.map(({ amounts }) => amounts)).toEqual([{ cages: 4 }, { cages: 5 }]);
    expect(doubts(warnings)).toEqual([]);
  });

  test("--merge-lines adds them up, and hides no negative one", async () => {
    const files = (second: string) => {
      const tables = day(
        [["capacity_a", "9", ""]],
        [
          ["amount_a", "0.1", second],
          ["amount_b", "", "0"],
        ],
      );
      return { ...tables, "orders.csv": tables["orders.csv"].replace("\n2,", "\n1,") };
    };
    expect((await read(files("0.2"), { mergeLines: true })).orders).toMatchObject([{ amounts: { a: 0.3, b: 0 } }]);
    expect(await refusal(files("-0.1"), { mergeLines: true })).toContain(
      'line 3: amount_a is "-0.1"; expected a number',
    );
  });

  test.each([
    [[], [["LDM", "0", "2.4"]], 'orders.csv, line 3: "LDM" (amount_ldm) is "2.4"; no vehicle limits it; if plans must'],
    [
      [["capacity_ldm", "", ""]],
      [["amount_ldm", "1", ""]],
      'orders.csv, line 2: amount_ldm is "1"; no vehicle limits it',
    ],
    [[["capacity_weight", "900", ""]], [["weight_kg", "1", "2"]], 'give --map "max_weight_kg=capacity_weight"'],
    [[], [["Volume (gallons)", "1", "2"]], 'column "Volume (gallons)" is not read; if plans must keep it'],
  ])("%j with %j is warned of", async (vehicles, orders, warning) => {
    expect(doubts((await read(day(vehicles, orders))).warnings)).toEqual([expect.stringContaining(warning)]);
  });

  const nine = [..."123456789"].map((name) => [`amount_${name}`, "", "1"]);
  test.each([
    [[["capacity_ldm", "13.6", "long"]], [], 'vehicles.csv, line 3: capacity_ldm is "long"; expected a number'],
    [
      [],
      [["Volume", "-2", "1"]],
      'orders.csv, line 2: "Volume" (amount_m3) is "-2"; expected a number from 0 to 1000000000',
    ],
    [[], [["amount_a", "1e12", "1"]], 'orders.csv, line 2: amount_a is "1e12"; expected a number from 0 to 1000000000'],
    [[], nine, 'orders.csv, line 3: amount_9 is "1"; expected at most 8 names of amounts and capacities'],
    [
      [],
      [
        ["amount_a", "1", "1"],
        ["amount_A", "2", "2"],
      ],
      "two columns are named amount_a; expected one",
    ],
    [[["capacity_m3 (gal)", "1", "1"]], [], "expected capacity_m3 in cubic metres, litres or cubic feet"],
    [[["loading", "any", "fifo"]], [], 'vehicles.csv, line 3: loading is "fifo"; expected lifo or any'],
  ])("%j with %j is refused", async (vehicles, orders, message) => {
    expect(await refusal(day(vehicles, orders))).toContain(message);
  });
});

describe("without pallets", () => {
  test("a day is read by its weights and volumes", async () => {
    const files = day(
      [
        ["Payload (kg)", "900", "24000"],
        ["Volume", "8", "90"],
      ],
      [
        ["weight_kg", "70", ""],
        ["Volume", "", "2"],
      ],
      false,
    );
    const { vehicles, orders, warnings } = await read(files);
    expect(vehicles[0]).toMatchObject({ capacity: 10_000, maxWeightKg: 900, capacities: { m3: 8 } });
    expect(orders[1]).toMatchObject({ pallets: 0, smallPallets: 0, boxes: 0, amounts: { m3: 2 } });
    expect(doubts(warnings)).toEqual([]);
  });

  test.each([
    ["vehicles.csv", "capacity"],
    ["orders.csv", "q_standard"],
  ])("in %s alone, they may have a name that we do not know", async (file, column) => {
    const tables = (hasPallets: boolean) => day([["max_weight_kg", "9", "9"]], [["weight_kg", "1", "1"]], hasPallets);
    expect((await read({ ...tables(true), [file]: tables(false)[file] })).warnings).toEqual([
      `${file}, line 1: no column is read as pallets, so they limit no load; if one gives them, name it with --map ${column}=NAME`,
    ]);
  });

  test("a table that has no other measure is refused, and an order that has none is warned of", async () => {
    expect(await refusal(day([], [], false))).toContain("without q_standard");
    const { warnings } = await read(day([["capacity_a", "1", "1"]], [["amount_a", "1", ""]], false));
    expect(warnings).toEqual([expect.stringMatching(/line 3: .* is planned as one item of no size/)]);
  });

  test("a list of articles is not taken for the fleet", async () => {
    const files = { "vehicles.csv": "Plate,Spaces\nA,3\n", "articles.csv": "ID,Volume\nX,1\n" };
    expect((await read(files)).vehicles).toMatchObject([{ id: "A" }]);
  });
});

test("the option loading fills the empty cells", async () => {
  const loadings = async (columns: string[][], options = {}) =>
    (await read(day(columns, []), options)).vehicles.map(({ loading }) => loading);
  expect(await loadings([["loading", "LIFO", ""]], { loading: "any" })).toEqual(["lifo", "any"]);
  expect(await loadings([], { loading: "any" })).toEqual(["any", "any"]);
  expect(await loadings([["Loading order", "any", ""]])).toEqual(["any", undefined]);
  expect(await refusal({}, { loading: "side" as "any" })).toBe('loading is "side"; expected lifo or any');
});
