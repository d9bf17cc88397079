import { expect, test } from "vitest";
import { itemsOf } from "../../dist/model/items.js";
import { competitionStartFactories, Random } from "../../dist/model/random.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { checkPlan } from "../../dist/simulate/check-plan.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const [aboard] = itemsOf(order("aboard", 0, 1));
const [a1, a2] = itemsOf(order("pair", 1, 2, { boxes: 2 }));
const [b1, b2, b3] = itemsOf(order("oversized", 1, 2, { boxes: 0, pallets: 3 }));
const [unreleased] = itemsOf(order("future", 1, 2));
const stop = (factory, unload = [], load = []) => ({ factory, unload, load });
const trip = (...items) => [stop(1, [], items), stop(2, items.toReversed())];
const deliver = stop(1, [aboard]);

const [first, second] = fleet(2, 2);
const state = {
  now: 600,
  network: evenNetwork(3, 1000, 1000),
  rules: COMPETITION_RULES,
  vehicles: [
    {
      vehicle: first,
      at: null,
      arrivedAt: 0,
      leavesAt: 0,
      carrying: [aboard],
      destination: { ...deliver, arrivesAt: 900, startsAt: 900, leavesAt: 2760 },
    },
    { vehicle: second, at: 0, arrivedAt: 0, leavesAt: 600, carrying: [], destination: null },
  ],
  openItems: [a1, a2, b1, b2, b3],
};

test.each([
  ["open items left out", [[deliver], []]],
  ["an oversized order on two vehicles", [[deliver, ...trip(b1, b2)], trip(b3)]],
  ["an empty stop", [[deliver], [stop(2)]]],
])("accepts %s", (_, plan) => expect(checkPlan(state, plan)).toEqual([]));

test.each([
  ["fleet", undefined, [[deliver]]],
  ["route", "v1", [[deliver], [stop(7)]]],
  ["destination", "v0", [[stop(2), deliver], []]],
  ["destination", "v0", [[], []]],
  ["capacity", "v1", [[deliver], trip(b1, b2, b3)]],
  ["lifo", "v1", [[deliver], [stop(1, [], [a1, a2]), stop(2, [a1, a2])]]],
  ["left-aboard", "v0", [[stop(1)], []]],
  ["wrong-factory", "v1", [[deliver], [stop(0, [], [b1]), stop(2, [b1])]]],
  ["wrong-factory", "v1", [[deliver], [stop(1, [], [b1]), stop(0, [b1])]]],
  ["not-open", "v1", [[deliver], trip(unreleased)]],
  ["loaded-twice", "v1", [[deliver, ...trip(b1)], trip(b1)]],
  ["split", "v1", [[deliver], trip(a1)]],
])("names the rule %s", (rule, vehicleId, plan) => {
  expect(checkPlan(state, plan).map((violation) => [violation.rule, violation.vehicleId])).toEqual([[rule, vehicleId]]);
});

test("an open item must be planned from the second after it is due", () => {
  const plan = [[deliver], trip(a1, a2)];
  expect(checkPlan({ ...state, now: 14_400 }, plan)).toEqual([]);
  expect(checkPlan({ ...state, now: 14_401 }, plan)).toMatchObject([{ rule: "overdue", message: /oversized/ }]);
});

test("the day may not end with a load on a parked vehicle", async () => {
  const instance = { name: "", network: evenNetwork(2, 5000, 1000), vehicles: fleet(1), orders: [order("o", 0, 1)] };
  const decide = ({ openItems }) => [openItems.length > 0 ? [stop(0, [], openItems), stop(1, openItems)] : []];
  await expect(simulate(instance, { decide })).rejects.toThrow(/the day ends with o-1 aboard/);
});

test("vehicles start where CPython's generator puts them", () => {
  const random = new Random(0);
  expect([random.uint32(), random.uint32(), random.uint32()]).toEqual([3626764237, 1654615998, 3255389356]);
  expect(competitionStartFactories(10, 154)).toEqual([98, 107, 10, 66, 130, 124, 103, 77, 122, 91]);
});
