import "../support/trial-fields.js";
import { expect, test } from "vitest";
import { CLEAN, read, refusal, rowsOf, textOf } from "../support/tables.js";

/** A clean table with one more column, filled in its first row only. */
function withColumn(list: string, heading: string, cell: string) {
  const name = `${list}.csv`;
  return { [name]: textOf(rowsOf(CLEAN[name]).map((row, line) => [...row, `"${[heading, cell][line] ?? ""}"`])) };
}

test.each([
  ["factories", "Trial Clock", "10:30 PM", { trialClock: 81_000 }],
  ["factories", "trial_clock", "24:00", { trialClock: 86_400 }],
  [
    "factories",
    "trial_periods",
    "1:00 – 2:00, 23:00-0:30;",
    {
      trialPeriods: [
        [3600, 7200],
        [82_800, 1800],
      ],
    },
  ],
  ["vehicles", "trial_words", " cold, tail-lift;crane ", { trialWords: ["cold", "tail-lift", "crane"] }],
  ["vehicles", "trial_factory", "Quay", { trialFactory: 2 }],
  ["vehicles", "trial_factory", "NULL", {}],
  ["orders", "trial_flag", "Yes", { trialFlag: true }],
  ["orders", "trial_flag", "FALSE", { trialFlag: false }],
  ["orders", "trial_mass (kg)", "1 250,5", { trialWeight: 1250.5 }],
  ["orders", "trial_weight", "n/a", {}],
  ["orders", "trial_time", "9:00", { trialTime: 32_400 }],
  ["orders", "trial_time", "1:00", { trialTime: 3600 }],
  ["orders", "trial_time", "-", {}],
])("%s: %s reads %j", async (list, heading, cell, fields) => {
  const recordsOf = (day) => day[list] ?? day.network[list];
  const [first, ...others] = recordsOf(await read());
  expect(recordsOf(await read(withColumn(list, heading, cell)))).toStrictEqual([{ ...first, ...fields }, ...others]);
});

test.each([
  ["factories", "trial_clock", "6", "expected a time of day such as"],
  ["factories", "trial_clock", "2024-03-01", "expected a time of day such as"],
  ["factories", "trial_clock", "25:00", "expected a time of day from 0:00 to 24:00"],
  ["factories", "trial_periods", "12:00", "expected periods such as"],
  ["vehicles", "trial_factory", "quay", 'expected the id of a site; did you mean "Quay"?'],
  ["orders", "trial_flag", "maybe", "expected yes or no"],
  ["orders", "trial_weight", "5001", "expected a number of kg from 0 to 5000"],
  ["orders", "trial_time", "2024-03-01 09:00", "expected a time without a date"],
])("%s: %s refuses %j", async (list, column, cell, expected) => {
  expect(await refusal(withColumn(list, column, cell))).toContain(
    `${list}.csv, line 2: ${column} is "${cell}"; ${expected}`,
  );
});

test("a column in another unit is converted, or refused if the unit is unknown", async () => {
  expect((await read(withColumn("orders", "trial_weight (t)", "1"))).orders[0].trialWeight).toBe(1000);
  expect(await refusal(withColumn("orders", "trial_weight (st)", "1"))).toContain("expected trial_weight in kg");
});

test("a further time counts from the first midnight, and can show that the day comes first", async () => {
  const orders = `order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id,trial_time
A,1,0,0,12/03/2024 8:00,12:00,Mill,Quay,13/03/2024 1:00
`;
  expect((await read({ "orders.csv": orders })).orders).toMatchObject([{ createdAt: 28_800, trialTime: 90_000 }]);
});
