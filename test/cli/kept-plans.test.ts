import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance, run } from "../../dist/index.js";
import { RECORDED_DAYS } from "../support/recorded-days.js";
import { packageWrapping } from "../support/wrapped-package.js";

// Counts the plans that survive a garbage collection while the day's result is still held.
const COUNTING_SIMULATE = `
import { writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { simulate as realSimulate } from "./real-simulate.js";
export async function simulate(instance, policy, options) {
  const plans = [];
  function decide(state) {
    const plan = policy.decide(state);
    plans.push(new WeakRef(plan));
    return plan;
  }
  const day = await realSimulate(instance, { decide }, options);
  await setImmediate();
  gc();
  writeFileSync("plans.json", JSON.stringify({ made: plans.length, kept: plans.filter((plan) => plan.deref()).length }));
  return day;
}`;
const EPOCHS = 145;

function plansOf(command: string, ...flags: string[]): { made: number; kept: number } {
  const root = packageWrapping("simulate/simulate.js", COUNTING_SIMULATE);
  const args = ["--expose-gc", "dist/cli/main.js", command, RECORDED_DAYS.queues, "--policy=paper", ...flags];
  execFileSync(process.execPath, args, { cwd: root, stdio: "pipe" });
  return JSON.parse(readFileSync(join(root, "plans.json"), "utf8"));
}

test.each([
  ["run", "--threads=1"],
  ["profile", "--threads=1"],
  ["suite", "--jobs=1"],
])("%s, which writes no solution, lets each epoch's plan go", (command, flag) => {
  const { made, kept } = plansOf(command, flag);
  expect(made).toBe(EPOCHS);
  // A finished call may still hold the last one.
  expect(kept).toBeLessThanOrEqual(1);
});

test("run --out and the library keep every plan", async () => {
  expect(plansOf("run", "--threads=1", "--out=solution")).toEqual({ made: EPOCHS, kept: EPOCHS });
  const instance = await readInstance(RECORDED_DAYS.queues);
  const { epochs } = await run(instance, { policy: "paper", threads: 1 });
  expect(epochs.map(({ plan }) => plan.length)).toEqual(Array(EPOCHS).fill(instance.vehicles.length));
});
