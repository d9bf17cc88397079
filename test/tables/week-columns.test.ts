import { describe, expect, test } from "vitest";
import { readInstance } from "../../dist/index.js";
import { EU_RULES } from "../../dist/model/driver.js";
import { sharedPath, skipShared } from "../support/shared.js";
import { CLEAN, read, refusal, rowsOf, textOf } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const DATED = `order_id,q_standard,creation_time,committed_completion_time,pickup_id,delivery_id
A,1,2027-01-11 08:00,2027-01-11 12:00,Mill,Quay
`;

/** A dated day, with further cells in the first row of one table. */
function dayWith(list: string, cells: Record<string, string>) {
  const files = { ...CLEAN, "orders.csv": DATED };
  const added = [Object.keys(cells), Object.values(cells)];
  const rows = rowsOf(files[`${list}.csv`]).map((row, line) => [
    ...row,
    ...added[0].map((_, place) => `"${added[line]?.[place] ?? ""}"`),
  ]);
  return { ...files, [`${list}.csv`]: textOf(rows) };
}

async function firstOf(list: string, cells: Record<string, string>, options = {}) {
  const day = await read(dayWith(list, cells), { onNote() {}, ...options });
  return { record: (day[list] ?? day.network[list])[0], warnings: day.warnings };
}

test.each([
  ["vehicles", { "Break after (h)": "4,5", "Break (min)": "30" }, { breakAfterSeconds: 16_200, breakSeconds: 1800 }],
  [
    "vehicles",
    { "Max driving hours": "9", "Daily rest (h:mm)": "10:30" },
    { maxDrivingSeconds: 32_400, restSeconds: 37_800 },
  ],
  ["vehicles", { "Lunch window": "11:30-13:30" }, { breakWindow: [[41_400, 48_600]] }],
  ["vehicles", { "Sleeper cab": "yes", "Speed factor": "0.9" }, { nightsAway: true, speedFactor: 0.9 }],
  ["vehicles", { "Working days": "Mon-Fri", Shift: "06:00-14:00" }, { workDays: "Mon-Fri", shifts: "06:00-14:00" }],
  ["vehicles", { shift_start: "06:00", shift_end: "16:00", "Fri end": "13:00" }, { shifts: "Fr 06:00-13:00" }],
  ["orders", { "Max ride time (min)": "90", "Carrier price": "$1,250" }, { maxRideSeconds: 5400, haulierPrice: 1250 }],
  ["factories", { "Opening hours": "Mo-Fr 07:00-16:00" }, { hours: "Mo-Fr 07:00-16:00" }],
])("%s with %j", async (list, cells, fields) => {
  expect(await firstOf(list, cells)).toMatchObject({ record: fields, warnings: [] });
});

describe("the columns of single weekdays", () => {
  const usual = { opens: "07:00", closes: "16:00" };
  const ticks = { Mon: "x", Tue: "x", Wed: "", Thu: "x", Fri: "no" };

  test.each([
    [{ ...usual, "Friday until": "12:00" }, "Fr 07:00-12:00"],
    [
      { ...usual, "Fr closes": "1 PM", "Sat from": "8:00", "Sat to": "11:00", Sunday: "closed" },
      "Fr 07:00-13:00; Sa 8:00-11:00; Su off",
    ],
    [{ ...usual, "Freitag bis": "" }, undefined],
    [{ "Freitag bis": "12:00" }, "24/7; Fr 00:00-12:00"],
    [
      { "Mon to Wed": "07:00-12:00; 13:00-16:00", Tue: "off", Thu: "", Fri: "24h" },
      "Mo 07:00-12:00,13:00-16:00; Tu off; We 07:00-12:00,13:00-16:00; Th off; Fr 00:00-24:00; Sa off; Su off",
    ],
    [{ ...usual, ...ticks }, "Mo 07:00-16:00; Tu 07:00-16:00; We off; Th 07:00-16:00; Fr off; Sa off; Su off"],
    [
      { hours: "Mo-Fr 07:00-16:00; 2027-01-15 off", Friday: "07:00-12:00" },
      "Mo-Fr 07:00-16:00; Fr 07:00-12:00; 2027-01-15 off",
    ],
    [{ SO: "4711" }, undefined],
  ])("%j are the hours %j", async (cells, hours) => {
    const { record, warnings } = await firstOf("factories", cells);
    expect([record.hours, warnings]).toEqual([hours, []]);
  });

  test.each([
    [{ ...usual, "Friday until": "noon" }, '"Friday until" is "noon"; expected a time of day such as 14:00, or off'],
    [
      { ...usual, "Friday until": "1:00" },
      '"Friday until" is "1:00"; expected 13:00, or 01:00 if the next morning is meant',
    ],
    [{ Monday: "8-12" }, '"Monday" is "8-12"; expected periods such as 07:00-12:00,13:00-16:00, or off'],
    [{ "Sun from": "00:00", "Sun to": "00:00" }, '"Sun to" is "00:00"; expected an end that is not the start'],
  ])("%j are refused", async (cells, message) => {
    expect(await refusal(dayWith("factories", cells))).toContain(`factories.csv, line 2: ${message}`);
  });

  test("need dated orders", async () => {
    const files = { ...dayWith("factories", { Saturday: "off" }), "orders.csv": CLEAN["orders.csv"] };
    expect(await refusal(files)).toContain('line 2: "Saturday" (hours) is "off"; expected no weekdays or dates');
  });
});

test.each([
  ["vehicles", "break_after_seconds", "4.5", "expected a whole number of seconds from 900"],
  ["vehicles", "speed_factor", "80", "expected a number from 0.1 to 10"],
  ["vehicles", "nights_away", "2", "expected yes or no"],
  ["factories", "open_days", "None", "expected weekdays such as Mon-Fri"],
  ["vehicles", "shifts", "none", "expected hours such as"],
  ["orders", "haulier_price", "ask", "expected a number"],
])("%s: %s refuses %j", async (list, column, cell, expected) => {
  expect(await refusal(dayWith(list, { [column]: cell }))).toContain(
    `${list}.csv, line 2: ${column} is "${cell}"; ${expected}`,
  );
});

test.each([
  ["vehicles", { "Max weekly driving (h)": "56" }, "plans do not keep limits by the week"],
  ["vehicles", { "Max working time (h)": "10" }, "plans do not keep limits on working time"],
  ["vehicles", { "Driver 2": "Ann" }, "plans do not keep the rules for a second driver"],
  ["vehicles", { "Height (m)": "4" }, "plans do not keep limits on a vehicle's size"],
  ["vehicles", { "Temperature zones": "2" }, "plans do not keep temperature zones"],
  ["factories", { "ADR ban": "yes" }, "plans do not keep bans on dangerous goods"],
  ["factories", { "ADR ban": "no" }, undefined],
  ["vehicles", { "Max driving": "9" }, '--map "max_driving_seconds (h)=Max driving"'],
  ["vehicles", { "Break (min)": "45" }, "no break is planned, as nothing says when one is due"],
  ["orders", { haulier_price: "0" }, "the order is handed over for nothing"],
  ["orders", { max_ride_seconds: "90" }, 'if it counts minutes, name the column "max_ride_seconds (min)"'],
])("%s with %j: the warning is %j", async (list, cells, warning) => {
  expect((await firstOf(list, cells)).warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test("a workbook's time cells are durations and closing times", async () => {
  const sheets = {
    Sites: "Site,Doors,Opens,Closes,Friday until\nMill,1,07:00,16:00,12:30\nQuay,1,,,\n007,1,,,\n",
    Fleet: "Truck,Capacity,Break after (h),Break (min)\nT,10,04:30,45\n",
  };
  const files = { "orders.csv": DATED, "factories.csv": undefined, "vehicles.csv": undefined };
  const { network, vehicles } = await read({ ...files, "day.xlsx": await workbook(sheets) });
  expect([network.factories[0].hours, vehicles[0].breakAfterSeconds]).toEqual(["Fr 07:00-12:30", 16_200]);
});

test("the EU's rules fill only empty cells", async () => {
  const { vehicles } = await read(dayWith("vehicles", { "max_driving_seconds (h)": "10" }), { drivingRules: "eu" });
  expect(vehicles).toMatchObject([{ ...EU_RULES, maxDrivingSeconds: 36_000 }, EU_RULES]);
});

test.skipIf(skipShared)("a plant's week is read whole, without a warning", async () => {
  const warnings: string[] = [];
  const { network, vehicles, orders } = await readInstance(sharedPath("cases", "plant-week"), {
    ...({ dateOrder: "dmy", drivingRules: "eu", onTheDay: true, timeZone: "Europe/Berlin" } as const),
    onWarning: (text) => warnings.push(text),
    onNote() {},
  });
  expect(warnings).toEqual([]);
  expect(network.factories[0]).toMatchObject({ openDays: "Mon-Fri", hours: "Fr 05:00-20:00" });
  expect(vehicles[0]).toMatchObject({ ...EU_RULES, capacities: { ldm: 13.6 } });
  expect(orders[0]).toMatchObject({ haulierPrice: 195, amounts: { ldm: 2.4 }, earliestDeliveryTime: 79 * 3600 });
});
