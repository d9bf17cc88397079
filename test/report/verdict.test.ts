import { expect, test } from "vitest";
import { verdictOf } from "../../src/pages/report/page/analysis/verdict.js";
import { analysed, inTurn, smallDay, solve } from "./support.js";

const HOUR = 3600;

/** Two orders from A to B, 10 km apart. A vehicle costs 100 a day and 1 a kilometre. */
function planWith(vehicles, { dueAt = 9 * HOUR, needs = undefined, others = {} } = {}) {
  const day = smallDay({ ports: 2, vehicles, orders: [{ dueAt }, { dueAt, needs }] });
  const fleet = day.vehicles.map((vehicle) => ({ ...vehicle, fixedCost: 100, costPerKm: 1, ...others }));
  return solve({ ...day, vehicles: fleet }, inTurn(1));
}

function verdictOn(baseline, other) {
  const [old, ours] = analysed(baseline, other).runs;
  return verdictOf({ ...old, label: "Old" }, { ...ours, label: "New" });
}

test("the cheaper of two like plans is better, whichever is the baseline", async () => {
  // Two vehicles drive 10 km each, and one drives 30.
  const [two, one] = [await planWith(2), await planWith(1)];
  expect(verdictOn(two, one)).toMatchObject({
    finding: "New is better: it saves 90.00 (40.9%) against Old.",
    evidence: "New has 10.0 km more distance.",
    warnings: [],
  });
  expect(verdictOn(one, two).finding).toBe("Old is better: New costs 90.00 (69.2%) more than Old.");
  expect(verdictOn(one, one).finding).toBe("Neither is better: New costs the same as Old.");
});

test("a saving that is bought with lateness and overtime is not called better", async () => {
  const terms = { dueAt: HOUR, others: { shiftEnd: 2 * HOUR } };
  const [two, one] = [await planWith(2, terms), await planWith(1, terms)];
  const { finding, differences } = verdictOn(two, one);
  expect(finding).toBe("Old is better once penalties count: New saves 90.00 (40.9%) against Old.");
  const [late, over] = [one.totals.tardinessSeconds, one.totals.overtimeSeconds];
  const inWords = (seconds) =>
    `${seconds >= HOUR ? `${Math.floor(seconds / HOUR)} h ` : ""}${(seconds % HOUR) / 60} min more`;
  expect(Object.fromEntries(differences.map(({ name, cells }) => [name, cells[2]]))).toMatchObject({
    Lateness: inWords(late),
    Overtime: inWords(over),
    "Late orders": "1 more",
    "Vehicles used": "1 fewer",
  });
});

test("a plan that serves fewer orders, breaks rules or had other rules is not like for like", async () => {
  const whole = await planWith(1, { needs: ["crane"], others: { equipment: ["crane"] } });
  const partial = await planWith(1, { needs: ["crane"] });
  const { finding, warnings } = verdictOn(whole, partial);
  expect(finding).toBe("New saves 20.00 (15.4%) against Old, but the two are not like for like.");
  expect(warnings).toEqual(["New leaves out 1 order that Old serves, and pays nothing for it."]);
  expect(verdictOn(partial, whole).warnings).toEqual([
    "Old leaves out 1 order that New serves, and pays nothing for it.",
  ]);
  expect(verdictOn(partial, partial).warnings).toEqual([]);
  const breaching = { ...whole, breaches: [{ rule: "capacity", message: "overloaded" }] };
  expect(verdictOn(breaching, whole).warnings).toEqual([expect.stringMatching(/^Old has 1 breach/)]);
  const otherRules = { ...whole, rules: { ...whole.rules, latenessWeight: 1 } };
  expect(verdictOn(whole, otherRules).warnings).toEqual([expect.stringContaining("different rules")]);
});
