// The figures are those of SciPy 1.17.1 (`scipy.stats.wilcoxon`) and statsmodels 0.15.0 (`multipletests`).
import { expect, test } from "vitest";
import { overallTable } from "../../dist/experiments/suite/summary/comparison-tables.js";
import { holmCorrected, signedRankTest } from "../../dist/experiments/suite/summary/rank-test.js";
import { comparePaired } from "../../dist/experiments/suite/summary/statistics.js";

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test.each([
  [8, 8, 0.1953125],
  [25, 3, 0.7914759516716003],
  [64, 3, 0.534295639046942],
  [150, 4, 0.002862277553637771],
])("%i pairs without ties get the exact p-value", (pairs, period, expected) => {
  const differences = upTo(pairs).map((rank) => (rank % period === 1 || rank % 7 === 0 ? -rank : rank));
  expect(signedRankTest(differences)).toBeCloseTo(expected, 12);
});

// The first two are from all permutations, and the others from the normal approximation.
test.each([
  [16, 23, 7, 0.08038330078125],
  [18, 7, 2, 0.041259765625],
  [260, 41, 17, 3.1490444074777986e-7],
  [400, 101, 44, 0.0005999612299965124],
])("%i pairs with ties, beside which equal pairs count for nothing", (pairs, modulus, shift, expected) => {
  const differences = upTo(pairs).map((i) => ((31 * i * i + 17 * i) % modulus) - shift);
  expect(signedRankTest([0, ...differences, 0])).toBeCloseTo(expected, 12);
});

test("Holm's correction", () => {
  expect(holmCorrected([0.04, 0.001, 0.03, 0.6, 0.012, 0.03, 0.7])).toEqual(
    [0.15, 0.007, 0.15, 1, 0.072, 0.15, 1].map((value) => expect.closeTo(value, 12)),
  );
});

test("a suite's table ranks ratios, not differences, and corrects for its rows", () => {
  const base = [10, 200, 3000, 40_000, 55, 600, 0];
  const others = { mixed: [8, 170, 3100, 40_100, 50, 420, 0], double: base.map((score) => 2 * score), same: base };
  const comparisons = Object.entries(others).map(([label, other]) => ({ label, ...comparePaired(base, other) }));
  expect(overallTable("base", comparisons, []).rows.map((row) => row.slice(-2))).toEqual([
    ["p", "Holm p"],
    ["0.1563", "0.3125"],
    ["0.0313", "0.0938"],
    ["1.0000", "1.0000"],
  ]);
});
