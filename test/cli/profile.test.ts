import { expect, test } from "vitest";
import { dockroute } from "../support/cli.js";

const countsOf = ({ operators }) =>
  operators.map(({ seconds: _s, candidatesPerSecond: _c, timeShare: _t, ...counts }) => counts);

const sumOf = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

test.each([
  ["paper", ["insertion", "relocate-bridge", "block-exchange", "relocate-block"]],
  [
    "anticipate",
    [
      "insertion",
      "ruin-and-recreate",
      "priced-strings",
      "light-strings",
      "tail-exchange",
      "block-move",
      "hold",
      "standby",
    ],
  ],
])("profile of %s: both engines do the same work and get the score of run", async (policy, names) => {
  const flags = ["--policy", policy, "--effort", "0.02", "--threads", "1", "--json"];
  const profile = JSON.parse((await dockroute("profile", "--engine", "both", ...flags)).stdout);
  const [wasm, ts] = profile.engines;
  expect(profile.score).toBe(JSON.parse((await dockroute("run", ...flags)).stdout).score);
  expect([wasm.engine, ts.engine, profile.differingEpochs]).toEqual(["wasm", "ts", 0]);
  expect(wasm.operators.map(({ name }) => name).sort()).toEqual(names.sort());
  expect(countsOf(ts)).toEqual(countsOf(wasm));
  expect(wasm.host.map(({ name }) => name)).toEqual(["compile", "load", "steer", "publish", "other"]);
  for (const { operators, host, epochs } of profile.engines) {
    // Time that counted twice would make it more.
    expect(sumOf([...operators, ...host], "timeShare")).toBeCloseTo(1, 9);
    expect(epochs.filter(({ seconds, decisionSeconds }) => seconds > decisionSeconds)).toEqual([]);
    for (const counter of ["candidates", "evaluations", "improvements", "uphillSteps", "costGained"])
      expect(sumOf(epochs, counter)).toBeCloseTo(sumOf(operators, counter), 3);
  }
  for (const { name, improvements, costGained, uphillSteps, uphillCost } of wasm.operators) {
    expect([costGained + uphillCost > 1e-4, uphillCost > 0], name).toEqual([improvements > 0, uphillSteps > 0]);
  }
  expect(sumOf(wasm.operators, "uphillSteps") > 0).toBe(policy === "anticipate");
  expect(
    wasm.operators.filter(({ improvements, costGained }) => improvements > 0 && costGained > 0).length,
  ).toBeGreaterThan(1);
  expect(wasm.epochSeconds.median).toBeLessThan(wasm.epochSeconds.worst);
});

test("profile prints a table, and refuses an unknown engine", async () => {
  const { stdout } = await dockroute("profile", "--policy", "myopic", "--threads", "1");
  expect(stdout).toMatch(/^relocate-bridge +wasm( +[\d,]+){9} +[\d.]+%$/m);
  expect(stdout).toMatch(/^all +wasm +100\.0%$/m);
  expect(stdout).toMatch(/Peak memory: \d+ MB/);
  expect(await dockroute("profile", "--engine", "c")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("wasm, ts, both"),
  });
});
