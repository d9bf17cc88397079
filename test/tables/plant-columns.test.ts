import { describe, expect, test } from "vitest";
import { CLEAN, read, refusal, rowsOf, textOf } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const at = (hours: number) => Math.round(hours * 3600);

/** A clean table with more columns, filled in its first row only. */
function withColumns(list: string, cells: Record<string, string>) {
  const added = [Object.keys(cells), Object.values(cells)];
  const quoted = (line: number) => added[0].map((_, place) => `"${added[line]?.[place] ?? ""}"`);
  return { [`${list}.csv`]: textOf(rowsOf(CLEAN[`${list}.csv`]).map((row, line) => [...row, ...quoted(line)])) };
}

/** One pallet from the Mill to the Quay for each row of times. */
function ordersWith(columns: string, ...rows: string[]) {
  const header = `order_id,q_standard,q_small,q_box,pickup_id,delivery_id,committed_completion_time,${columns}\n`;
  return { "orders.csv": header + rows.map((row, index) => `o${index},1,0,0,Mill,Quay,${row}\n`).join("") };
}

describe("cells", () => {
  test.each([
    ["6 AM", 6],
    ["6pm", 18],
    ["6h30", 6.5],
    ["0.25", 6],
    ["0,3333", 8],
    ["0.354166666666667", 8.5],
    ["0", 0],
    ["24:00:00", 24],
    ["1899-12-30 06:00:00", 6],
    ["1/1/1900 0:00", 0],
  ])("%j is the time of day %d", async (opens, hours) => {
    const { network, warnings } = await read(withColumns("factories", { opens }));
    expect([network.factories[0].opens, warnings]).toEqual([at(hours), []]);
  });

  test.each(["6", "6.30", "0.30", "0600", "13 PM"])("%j is no time of day", async (opens) => {
    expect(await refusal(withColumns("factories", { opens }))).toContain(`opens is "${opens}"; expected a time of day`);
  });

  test.each([
    ["12:00-12:45 18:00-18:30", [12, 12.75, 18, 18.5]],
    ["12:00 to 12:45 and 23:30 – 0:30", [12, 12.75, 23.5, 0.5]],
    ["1:00-1:30 PM / 11:30-12:15 pm", [13, 13.5, 11.5, 12.25]],
    ["12pm-1pm\n12h-12h30", [12, 13, 12, 12.5]],
    ["None", undefined],
  ])("closed may be %j", async (closed, hours) => {
    const { network, warnings } = await read(withColumns("factories", { closed }));
    expect([network.factories[0].closed?.flat(), warnings]).toEqual([hours?.map(at), []]);
  });

  test.each(["Sunday", "Sat 12:00-13:00", "112:00-13:00", "12:00-13:00-14:00", "12-13"])(
    "closed may not be %j",
    async (closed) => {
      expect(await refusal(withColumns("factories", { closed }))).toContain("expected periods such as");
    },
  );

  test.each([
    ["factories", { opens: "8:00", closes: "5:00" }, "5:00 is read as the next morning; write 17:00"],
    ["factories", { closed: "12:30-1:00" }, "write 13:00"],
    ["vehicles", { shift_start: "6:00", shift_end: "2:00" }, "write 14:00"],
    ["vehicles", { shift_start: "2024-03-01 06:00" }, "dates in this column are not read"],
    ["vehicles", { end_factory_id: "Mill" }, "end_factory_id sets no start"],
    ["vehicles", { shift_start: "18:00", shift_end: "6:00" }, undefined],
    ["factories", { opens: "06:00", closes: "02:00" }, undefined],
  ])("%s with %j: the warning is %j", async (list, cells, warning) => {
    const { warnings } = await read(withColumns(list, cells));
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test("words and flags", async () => {
    const { orders } = await read(withColumns("orders", { Needs: "Cold and tail-lift，ADR", "May split": "WAHR" }));
    expect(orders[0]).toMatchObject({ needs: ["Cold", "tail-lift", "ADR"], maySplit: true });
  });

  test("a workbook's times, with and without their format", async () => {
    const vehicles = "car_num,capacity,shift_start,shift_end\nA,15,06:00:00,0.5833333333333334\n";
    const day = await read({ "vehicles.csv": undefined, "fleet.xlsx": await workbook({ vehicles }) });
    expect(day.vehicles).toMatchObject([{ shiftStart: at(6), shiftEnd: at(14) }]);
  });

  test("load_time is not compared with the items where the order has a time of its own", async () => {
    expect((await read(ordersWith("ready_time,load_time,pickup_seconds", "12:00,8:00,600,600"))).warnings).toEqual([]);
    expect((await read(ordersWith("ready_time,load_time", "12:00,8:00,600"))).warnings[0]).toContain("pickup_seconds");
  });

  test("vehicles with a start, an end, a distance and a time are not routes", async () => {
    const vehicles =
      "car_num,capacity,start_factory_id,end_factory_id,shift_start,distance,time\nA,15,Mill,Quay,6:00,1,1\n";
    expect(await read({ "vehicles.csv": vehicles })).toMatchObject({ vehicles: [{ endFactoryId: 2 }], warnings: [] });
  });
});

describe("an order's times", () => {
  test.each([
    ["11:00,5:00,9:00", [5, 9, 11]],
    ["12:00,15:00,8:00", [15, 32, 36]],
    ["12:00,9:10,9:00", [9 + 1 / 6, 9, 12]],
    ["2:00,,22:00", [22, 22, 26]],
    ["12:00,NULL,0.375", [9, 9, 12]],
    ["2024-03-02 12:00,,2024-03-01 09:00", [9, 9, 36]],
  ])("due, created and ready %s", async (row, hours) => {
    const [order] = (await read(ordersWith("creation_time,ready_time", row))).orders;
    expect([order.createdAt, order.readyTime, order.dueAt]).toEqual(hours.map(at));
  });

  test("the first day is that of the earliest creation or, without one, ready time", async () => {
    const rows = ["12:00,2024-03-02 08:00,", "12:00,,2024-03-01 09:00"];
    const { orders } = await read(ordersWith("creation_time,ready_time", ...rows));
    expect(orders).toMatchObject([{ createdAt: at(32) }, { createdAt: at(9), isCreationInferred: true }]);
  });

  test.each([
    ["creation_time,ready_time", "12:00,,", "creation_time is empty; expected a time"],
    ["ready_time", "12:00,", "ready_time is empty; expected a time"],
    ["Klaar", "12:00,8:00", 'not read: "Klaar"; ready_time may stand in for creation_time'],
    ["creation_time,ready_time", "noon,5:00,9:00", 'committed_completion_time is "noon"'],
    ["creation_time,ready_time", "11:00,5:00,12:00", 'ready_time is "12:00"; expected a time no later than the order'],
    ["ready_time", "2024-03-01 08:00,2024-03-01 09:00", "due, but it misses that by 3600 s"],
    ["ready_time,latest_pickup_time", "12:00,9:00,8:00", 'latest_pickup_time is "8:00"; expected a time no earlier'],
    ["ready_time,earliest_delivery_time", "12:00,9:00,13:00", 'earliest_delivery_time is "13:00"; expected a time no'],
  ])("%s as %s is one problem", async (columns, row, expected) => {
    const message = await refusal(ordersWith(columns, row));
    expect(message).toMatch(/^orders.csv, line \d: .*(\n {2}if a column has another name.*)?$/);
    expect(message).toContain(expected);
  });
});

test.each([
  ["factories", { opens: "8:00", closes: "12:00", closed: "7:00-13:00" }, 'closed is "7:00-13:00"; expected periods'],
  ["vehicles", { end_factory_id: "Yard" }, 'end_factory_id is "Yard"; expected the id of a site'],
  ["vehicles", { cost_per_km: "-1" }, 'cost_per_km is "-1"; expected a number from 0'],
  ["orders", { weight_kg: "-5" }, 'weight_kg is "-5"; expected a number of kg from 0'],
])("%s with %j are refused", async (list, cells, expected) => {
  expect(await refusal(withColumns(list, cells))).toContain(`${list}.csv, line 2: ${expected}`);
});

test("an end needs routes both ways", async () => {
  const message = await refusal({
    "factories.csv": `${CLEAN["factories.csv"]}Yard,0,0,1\n`,
    "vehicles.csv": "car_num,capacity,start_factory_id,end_factory_id\nA,15,Mill,Yard\n",
  });
  expect(message).toMatch(/^6 problems/);
  expect(message).toContain('from "Quay" to "Yard", as vehicle "A" ends at the second');
  expect(message).toContain('from "Yard" to "Quay", as vehicle "A" ends its shifts at the first');
});

describe("a column that is not read", () => {
  test.each([
    ["orders", "Ready", "name it ready_time"],
    ["orders", "earliestPickup", "name it ready_time"],
    ["orders", "Pick-up by", "name it latest_pickup_time"],
    ["orders", "Deliver after", "name it earliest_delivery_time"],
    ["orders", "Unloading, minutes each", "name it delivery_seconds \\(min\\)"],
    ["orders", "Time window", "delivery_windows"],
    ["orders", "Net weight (kg)", "name it weight_kg"],
    ["orders", "Temperature", "name it needs"],
    ["orders", "Urgent?", "name it priority"],
    ["orders", "Partial OK", "name it may_split"],
    ["factories", "Opens at", "name it opens"],
    ["factories", "Open until", "name it closes"],
    ["factories", "Opening hours", "opens and closes"],
    ["factories", "Lunch", "name it closed"],
    ["vehicles", "Shift begin", "name it shift_start"],
    ["vehicles", "Start time", "name it shift_start"],
    ["vehicles", "Available until", "name it shift_end"],
    ["vehicles", "End depot", "name it end_factory_id"],
    ["vehicles", "Legal weight", "name it max_weight_kg"],
    ["vehicles", "Driver rate by the hour", "name it cost_per_hour"],
  ])("%s: %j looks like a rule", async (list, heading, advice) => {
    const { warnings } = await read(withColumns(list, { [heading]: "1" }));
    expect(warnings).toEqual([expect.stringMatching(`^${list}.csv, line 1: column .* is not read; .*${advice}$`)]);
  });

  test.each([
    ["orders", { Customer: "1", "Delivery address": "1", "Already paid": "1", "Created by": "1" }],
    ["orders", { Ready: "" }],
    ["orders", { "Weight (lbs)": "22", weight_kg: "10" }],
    ["vehicles", { Driver: "1", Vendor: "1" }],
  ])("%s: %j passes in silence", async (list, cells) => {
    expect((await read(withColumns(list, cells))).warnings).toEqual([]);
  });
});
