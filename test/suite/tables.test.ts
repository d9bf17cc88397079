import { describe, expect, test } from "vitest";
import { PRESETS, type Preset } from "../../dist/experiments/suite/presets.js";
import { comparePaired, estimateMean, studentBound } from "../../dist/experiments/suite/summary/statistics.js";
import { suiteTables } from "../../dist/experiments/suite/summary/suite-tables.js";
import { type Sweep, variantsOf } from "../../dist/experiments/suite/variants.js";
import { Random } from "../../dist/model/random.js";
import type { Settings } from "../../dist/settings/settings.js";
import { renderTables } from "../../dist/text/render.js";
import { trainedContent } from "../support/trained.js";

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** The tables for these benchmark instances, where `score` stands for the results. */
function tablesFor(
  numbers: number[],
  { preset, sweep = preset?.sweep ?? {}, seeds = [1] }: { preset?: Preset; sweep?: Sweep; seeds?: number[] },
  score: (number: number, settings: Settings) => number | undefined = (number) => number,
) {
  const instances = numbers.map((number) => ({
    instance: { name: `instance_${number}`, orders: [], vehicles: [], network: {} as never },
    fingerprint: `${number}`,
    benchmarkNumber: number,
  }));
  const plan = { build: "1", preset, sweep, seeds, variants: variantsOf(sweep), instances, unreadable: [] };
  return suiteTables(plan, "1", ({ fingerprint, settings }) => {
    const value = score(Number(fingerprint), settings);
    return value === undefined
      ? undefined
      : ({ score: value, wallSeconds: value / 10, unassigned: [], epochsCutShort: 0 } as never);
  });
}

test("trained scores are labelled, and stand beside no published ones", () => {
  const textFor = (sweep: Sweep) => renderTables(tablesFor(range(33, 40), { sweep }), "terminal");
  expect(textFor({})).toContain("CFA-VNS");
  const text = textFor({ policies: ["paper", "anticipate"], trained: trainedContent() });
  expect(text).toMatch(/trained anticipate.*had no training on past days, so no published score applies/s);
  expect(text).not.toContain("CFA-VNS");
});

describe("statistics", () => {
  test.each([
    [2, 4.302653],
    [3, 3.182446],
    [10, 2.228139],
    [63, 1.998341],
    [1000, 1.962339],
  ])("with %i degrees of freedom, 95%% of Student's distribution lie within %f", (degrees, bound) => {
    expect(studentBound(0.95, degrees)).toBeCloseTo(bound, 6);
  });

  test("give the interval of Student's sleep data", () => {
    const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
    const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
    const { difference, logRatio, ...counts } = comparePaired(first, second);
    expect(difference.mean - Number(difference.margin)).toBeCloseTo(0.7001142, 6);
    expect(difference.mean + Number(difference.margin)).toBeCloseTo(2.4598858, 6);
    expect(counts).toEqual({ pairs: 10, lower: 0, equal: 1, higher: 9, pValue: 2 / 2 ** 9 });
    expect(logRatio).toBeUndefined();
  });

  test("give the closed form for two values, and no interval for one", () => {
    expect(estimateMean([0, 2]).margin).toBeCloseTo(Math.tan(0.475 * Math.PI), 4);
    expect(estimateMean([3])).toEqual({ mean: 3, margin: undefined });
  });

  test("cover the true mean 95 times in 100", () => {
    const random = new Random(1);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
    const estimates = range(1, 4000).map(() => estimateMean(range(1, 4).map(normal)));
    const share = estimates.filter(({ mean, margin }) => Math.abs(mean) <= Number(margin)).length / estimates.length;
    expect(Math.abs(share - 0.95)).toBeLessThan(0.012);
  });
});

describe("published scores", () => {
  test("stand beside whole groups only", () => {
    const [{ rows, notes }] = tablesFor(range(1, 11), { preset: PRESETS.comparison });
    expect(rows).toEqual([
      ["group", "paper", "CFA-VNS", "Gold", "Silver", "Bronze", "VNSME", "MOEA/D-ES"],
      ["1", "4.5", "979.5", "2,896.4", "13,676.2", "1,763.8", "1,036.8", "1,024.2"],
      ["2 (3 of 8)", "10.0", ...Array(6).fill("n/a")],
      ["all 11", "6.0", ...Array(6).fill("n/a")],
    ]);
    expect(notes.join()).toMatch(/only instances 9, 10, 11;.*Horváth.*VNSME: Cai/);
    expect(tablesFor([1, ...range(1, 7)], {})[0].rows).toEqual([
      ["group", "anticipate"],
      ["1 (7 of 8, with repeats)", "3.6"],
    ]);
  });

  test("are averaged over the groups that were run", () => {
    const last = (numbers: number[]) => tablesFor(numbers, { preset: PRESETS.comparison })[0].rows.at(-1)?.slice(0, 3);
    expect(last([...range(1, 8), ...range(25, 32)])).toEqual(["all 16", "16.5", "4,217.8"]);
    expect(last(range(1, 64))).toEqual(["all 64", "32.5", "644,685.2"]);
  });

  test("are left out for a group that lacks one result", () => {
    const score = (number: number, { parameters }: Settings) =>
      number === 8 && parameters.lambda4 === 5 ? undefined : number;
    const [{ rows, notes }] = tablesFor(range(1, 8), { preset: PRESETS.lambda4 }, score);
    expect(rows[1]).toEqual(["1 (7 of 8)", "4.0", "4.0", "4.0"]);
    expect(notes).toContain("Left out for lack of results: instance_8.");
  });

  test("are left out under other rules", () => {
    const tables = tablesFor(range(33, 40), { sweep: { parameters: { dockingSeconds: [900] } } });
    expect(renderTables(tables, "terminal")).not.toContain("CFA-VNS");
    expect(tables[0].notes.join()).toContain("rules differ");
  });

  test("follow each pair of weights that the paper gives, in a grid that lies", () => {
    const [{ rows }] = tablesFor(range(9, 16), { preset: PRESETS.grid });
    const published = rows.flatMap((row, index) => (row[0] === "published" ? [[rows[index - 1][0], row[1]]] : []));
    expect(rows).toHaveLength(1 + 12 + 7);
    expect(published).toContainEqual(["lambda3=0 lambda4=10", "20,265.7"]);
    expect(published).toContainEqual(["lambda3=0.5 lambda4=5", "28,532.8"]);
  });

  test("stand beside each of the nine instances", () => {
    expect(tablesFor([38, 55], { preset: PRESETS.nine })[0].rows).toEqual([
      ["instance", "paper", "CFA-VNS", "VNSME", "MOEA/D-ES", "Hierarchical"],
      ["38", "38.0", "3,793.1", "15,000.0", "14,200.0", "28,121.0"],
      ["55", "55.0", "530,422.7", "323,000.0", "1,000,000.0", "678,125.0"],
    ]);
  });
});

test("spread, paired comparison and time have the figures worked out by hand", () => {
  // Effort 1 gives 10, 20, 30 on instance 1 and three times that on instance 3; effort 2 gives half.
  const score = (number: number, { seed, effort }: Settings) => (10 * number * seed) / effort;
  const [means, spread, paired, time] = tablesFor([1, 3], { sweep: { efforts: [1, 2] }, seeds: [1, 2, 3] }, score);
  expect(means.rows[1]).toEqual(["1 (2 of 8)", "40.0", "20.0"]);
  expect(spread.rows[1]).toEqual(["1 (2 of 8)", "20.0 (20.0 to 60.0)", "10.0 (10.0 to 30.0)"]);
  expect(paired.rows[1]).toEqual([
    "effort=2",
    "2",
    "-20.0 ± 127.1",
    "0.500 (0.500 to 0.500)",
    "2",
    "0",
    "0",
    "0.5000",
    "0.5000",
  ]);
  expect(time.rows[1]).toEqual(["1 (2 of 8)", "4.00", "2.00"]);
});

test("a name stays text in every format", () => {
  const table = {
    title: "T",
    rows: [
      ["day", "x"],
      ["[a]|<b>_\\input{c}%\u001b", "-1 ± 2"],
    ],
    notes: [],
  };
  expect(renderTables([table], "markdown")).toContain("| \\[a\\]\\|\\<b\\>\\_\\\\input{c}%  | -1 ± 2 |");
  expect(renderTables([table], "latex")).toContain(
    "{[}a]\\textbar{}\\textless{}b\\textgreater{}\\_\\textbackslash{}input\\{c\\}\\%  & $-$1 $\\pm$ 2 \\\\",
  );
  expect(renderTables([table], "terminal")).not.toContain("\u001b");
});

test("seeds are no pairs for policies that draw no random numbers", () => {
  const pairsOf = (policies) =>
    tablesFor([1], { sweep: { policies }, seeds: [1, 2, 3] })
      .at(-2)
      ?.rows[1].slice(1, 3);
  expect(pairsOf(["myopic", "paper"])).toEqual(["1", "0.0"]);
  expect(pairsOf(["myopic", "anticipate"])).toEqual(["3", "0.0 ± 0.0"]);
});

test("a comparison across rules says so", () => {
  const notesOf = (parameters) => tablesFor([1, 2], { sweep: { parameters } }).at(-2)?.notes.join();
  expect(notesOf({ latenessWeight: [10_000, 1] })).toContain("different rules");
  expect(notesOf({ lambda3: [0, 1] })).not.toContain("different rules");
});
