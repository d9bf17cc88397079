import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { addAssignments, parsePolicies, parseSeeds } from "../../dist/cli/suite-flags.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { jobKey } from "../../dist/experiments/jobs/job.js";
import { findInstances } from "../../dist/experiments/suite/find-instances.js";
import { planSuite } from "../../dist/experiments/suite/plan-suite.js";
import { selectInstances } from "../../dist/experiments/suite/select-instances.js";
import { TimeEstimate } from "../../dist/experiments/suite/time-estimate.js";
import { variantsOf } from "../../dist/experiments/suite/variants.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings, type Settings } from "../../dist/settings/settings.js";
import { scratchFolder } from "../support/cli.js";
import { writeDay, writeDays } from "./support.js";

test("lists take commas, ranges and repeats", () => {
  expect(parseSeeds("3-5, 9", [1])).toEqual([1, 3, 4, 5, 9]);
  expect(addAssignments("lambda3=0.5,1", addAssignments("lambda3=0"))).toEqual({ lambda3: [0, 0.5, 1] });
  expect(() => parseSeeds("5-1")).toThrow("rising range");
  expect(() => parseSeeds("1-99999999999")).toThrow("at most");
  expect(() => parseSeeds("1,,2")).toThrow("none of them empty");
  expect(() => parsePolicies("paper,best")).toThrow("Allowed choices");
});

test("each policy is combined with the lists that it takes", () => {
  const variants = variantsOf({
    policies: ["paper", "anticipate"],
    efforts: [1, 3, 1],
    parameters: { iterations: [0, 9] },
  });
  expect(variants.map(({ label, settings }) => [label, settings.effort, settings.parameters.iterations])).toEqual([
    ["paper iterations=0", 1, 0],
    ["paper iterations=9", 1, 9],
    ["anticipate effort=1", 1, undefined],
    ["anticipate effort=3", 3, undefined],
  ]);
  expect(() => variantsOf({ parameters: { iterations: [0] } })).toThrow("does not apply");
  expect(() => variantsOf({ policies: ["paper"], efforts: [1, 2] })).toThrow("only policy anticipate");
});

describe("job keys", () => {
  const keyOf = (given: Partial<Settings>) => jobKey("1", "f", resolveSettings(given));

  test("are equal where the days are", async () => {
    const instance = generateInstance({ orders: 40, vehicles: 6, factories: 5, ports: 1 });
    const paper = { policy: "paper", threads: 1 } as const;
    const myopic = {
      policy: "myopic",
      threads: 1,
      seed: 7,
      effort: 0,
      parameters: { lambda3: 0.5, lambda4: 5 },
    } as const;
    expect(keyOf(myopic)).toBe(keyOf(paper));
    const visits = async (given: Partial<Settings>) => (await runDay(instance, resolveSettings(given))).day.visits;
    expect(await visits(myopic)).toEqual(await visits(paper));
  });

  test("differ in all else", () => {
    const changes = [
      {},
      { seed: 2 },
      { effort: 2 },
      { engine: "ts" },
      { timeLimitSeconds: 1 },
      { policy: "paper" },
    ] as const;
    const keys = [...changes.map(keyOf), keyOf({ parameters: { boxSeconds: 1 } }), keyOf({ policy: "myopic" })];
    keys.push(jobKey("2", "f", resolveSettings()), jobKey("1", "g", resolveSettings()));
    expect(new Set(keys).size).toBe(10);
  });
});

describe("instances", () => {
  const found = [1, 2, 3, 5, 10].map((number) => ({ name: `day_${number}`, path: "", number }));
  const select = (text: string) => selectInstances(found, text.split(",")).map(({ number }) => number);

  test("are selected by name, number, range and parity", () => {
    expect(select("10,2-5,day_2")).toEqual([2, 3, 5, 10]);
    expect(select("even")).toEqual([2, 10]);
    expect(select("odd,2-10")).toEqual([3, 5]);
    expect(() => select("4")).toThrow("no instance is numbered 4");
    expect(() => select("1-100")).toThrow("no instance is numbered 100");
    expect(() => select("5-1")).toThrow("smaller number first");
    expect(() => select("monday")).toThrow('named "monday"');
    expect(() => select("2,odd")).toThrow("leaves no instance");
  });

  test("are found in natural order, an empty one too, and other folders are not", async () => {
    const folder = writeDays(2);
    for (const name of ["day_10", "plots", ".git"]) mkdirSync(join(folder, name));
    writeFileSync(join(folder, "plots/a.png"), "picture");
    const plan = await planSuite({ folder, sweep: {} });
    expect(plan.instances.map(({ instance }) => instance.name)).toEqual(["day_1", "day_2"]);
    expect(plan.unreadable.map(({ name }) => name)).toEqual(["day_10"]);
    await expect(findInstances(join(folder, "plots"))).rejects.toThrow("holds no instances");
    await expect(findInstances(join(folder, "absent"))).rejects.toThrow("no such folder");
  });

  test("may be order tables beside their network, or one day alone", async () => {
    const folder = scratchFolder();
    writeDay(folder, 5, 1);
    expect(await findInstances(folder)).toMatchObject([{ name: basename(folder), path: folder }]);
    copyFileSync(join(folder, "orders.csv"), join(folder, "tuesday.txt"));
    renameSync(join(folder, "orders.csv"), join(folder, "monday.csv"));
    const plan = await planSuite({ folder, sweep: {}, instances: ["even"] });
    expect(plan.instances.map(({ instance }) => [instance.name, instance.orders.length])).toEqual([["tuesday", 5]]);
  });

  test("never drop out unnoticed", async () => {
    const folder = scratchFolder();
    const warnings: string[] = [];
    const plan = () => planSuite({ folder, sweep: {}, reading: { onWarning: (text) => warnings.push(text) } });
    writeDay(folder, 5, 1);
    const orders = readFileSync(join(folder, "orders.csv"), "utf8");
    writeFileSync(join(folder, "misspelt.csv"), orders.replace("pickup_id", "pikup"));
    writeFileSync(join(folder, "empty.csv"), "");
    expect((await plan()).instances).toHaveLength(1);
    expect(warnings).toContainEqual(expect.stringMatching(/^not counted .*misspelt.csv.* without pickup_id/));
    expect(warnings).toContainEqual(expect.stringMatching(/^not counted as an instance: .*empty.csv is empty$/));

    writeDay(join(folder, "solved"), 5, 2);
    writeFileSync(join(folder, "solved", "solution.json"), "{}");
    expect((await plan()).instances.map(({ instance }) => instance.name)).toEqual(["solved"]);
    expect(warnings).toContainEqual(expect.stringMatching(/orders.csv, as subfolders hold instances$/));
  });

  test("all fail where the network that they share is wrong", async () => {
    const folder = scratchFolder();
    writeDay(folder, 5, 1);
    copyFileSync(join(folder, "orders.csv"), join(folder, "more.csv"));
    writeFileSync(join(folder, "route_info.csv"), "R0,nowhere,nowhere,1,1\n", { flag: "a" });
    await expect(planSuite({ folder, sweep: {} })).rejects.toThrow(/no instance can be read.*nowhere/s);
  });
});

test("noticeSeconds is not swept, as each instance is read once", async () => {
  const sweep = { parameters: { noticeSeconds: [0, 3600] } };
  await expect(planSuite({ folder: scratchFolder(), sweep })).rejects.toThrow("noticeSeconds takes one value");
});

test("timed jobs decide the order and the time left", () => {
  const job = (orders: number, given: Partial<Settings>) =>
    ({ instance: { orders: Array(orders) }, settings: resolveSettings(given) }) as never;
  const [small, large, keen] = [job(10, { policy: "paper" }), job(100, { policy: "paper" }), job(10, { effort: 5 })];
  const estimate = new TimeEstimate();
  expect(estimate.longestFirst([small, keen, large])).toEqual([large, keen, small]);
  estimate.learn(10, resolveSettings({ policy: "paper" }), 20);
  estimate.learn(100, resolveSettings({ policy: "myopic" }), 30);
  estimate.learn(10, resolveSettings({ effort: 5 }), 40);
  expect(estimate.longestFirst([small, keen, large])).toEqual([keen, large, small]);
  expect(estimate.secondsLeft([small, large, keen], new Map([[keen, 10]]), 2)).toBeCloseTo(40);
  expect(estimate.secondsLeft([small, large, keen], new Map(), 8)).toBeCloseTo(40);
});
