import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { variantsOf } from "../../dist/experiments/suite/variants.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { dockroute, scratchFolder } from "../support/cli.js";

const day = generateInstance({ orders: 30, vehicles: 4, factories: 8 });
const quick = { threads: 1, effort: 0.02 };
const searchersIn = ({ profile }) =>
  profile
    .filter(({ name, calls, candidates }) => !["insertion", "thread-merge"].includes(name) && calls + candidates > 0)
    .map(({ name }) => name);

test.each([
  ["anticipate", "block-move, tail-exchange", ["tail-exchange", "block-move"]],
  ["paper", "no-relocate-bridge", ["block-exchange", "relocate-block"]],
])("%s searches with %s alone", async (policy, operators, expected) => {
  expect(searchersIn(await runDay(day, resolveSettings({ ...quick, policy, operators })))).toEqual(expected);
});

test("every thread of solve keeps to the choice", async () => {
  const solved = await solveDay(day, resolveSolveSettings({ threads: 2, effort: 0.9, operators: "block-move" }));
  expect(solved.hostProfile.map(({ name }) => name)).toContain("threads");
  expect(searchersIn(solved)).toEqual(["block-move"]);
});

test("solve spends its effort even if the chosen operator has nothing to do", async () => {
  const settings = resolveSolveSettings({ ...quick, operators: "standby" });
  expect(searchersIn(await solveDay(day, settings))).toEqual(["standby"]);
});

test("equal choices give equal settings", () => {
  const resolved = (operators) => resolveSettings({ policy: "paper", operators });
  expect(resolved("relocate-block,relocate-bridge")).toEqual(resolved("no-block-exchange"));
  for (const all of ["all", "block-exchange,relocate-block,relocate-bridge"])
    expect(resolved(all)).toStrictEqual(resolved(undefined));
});

test.each([
  ["hold", /"hold"; .* The operators of paper are relocate-bridge, block-exchange, relocate-block/],
  ["", /operators is ""/],
  [["relocate-block"], /operators is \["relocate-block"\]; expected .* a text/],
  ["relocate-block,no-block-exchange", /not both/],
  ["no-relocate-bridge,no-block-exchange,no-relocate-block", /at least one/],
])("the choice %j is refused", (operators, message) => {
  expect(() => resolveSettings({ policy: "paper", operators })).toThrow(message);
});

test("in a suite each policy gets the sets that suit it", () => {
  const variants = variantsOf({ policies: ["anticipate", "paper"], operatorSets: ["all", "no-hold"] });
  expect(variants.map(({ label }) => label)).toEqual([
    "anticipate operators=all",
    "anticipate operators=no-hold",
    "paper",
  ]);
  expect(() => variantsOf({ operatorSets: ["all", "no-holds"] })).toThrow('operators is "no-holds"');
});

test("a suite leaves each operator out in turn, and stores each result apart", async () => {
  const out = scratchFolder();
  const flags = [
    "--instances",
    "bottleneck",
    "--policy",
    "myopic",
    "--set",
    "iterations=1",
    "--jobs",
    "1",
    "--out",
    out,
  ];
  const { stdout } = await dockroute("suite", "instances", ...flags, "--operators", "leave-one-out");
  expect(stdout).toMatch(/Paired comparison with operators=all.*corrected for 3 comparisons/s);
  const rows = readFileSync(join(out, "results.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map((row) => row.at(-1))).toEqual([
    "operators",
    "",
    "no-relocate-bridge",
    "no-block-exchange",
    "no-relocate-block",
  ]);
  expect(rows[2][1]).not.toBe(rows[1][1]);
});
