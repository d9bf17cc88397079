import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, dockroute, scratchFolder } from "../support/cli.js";
import { shiftDayFolder } from "../support/shift-day.js";
import { TINY } from "../support/tiny-day.js";

test("--json prints one object, and check accepts what --out writes", async () => {
  const out = join(scratchFolder(), "new", "folder");
  const { status, stdout, stderr } = await dockroute(
    "run",
    TINY,
    "--policy=paper",
    "--threads=1",
    "--json",
    "--out",
    out,
  );
  expect([status, stderr]).toEqual([0, ""]);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({
    instance: "tiny",
    threads: 1,
    timeLimitReached: false,
    settings: { policy: "paper" },
  });
  expect(result.score).toBeCloseTo(result.distanceKm / 2 + (result.tardinessSeconds / 3600) * 10_000, 6);
  expect(result.wallSeconds).toBeGreaterThan(0);
  for (const name of ["stops.csv", "orders.csv"]) expect(existsSync(join(out, name))).toBe(true);
  expect(JSON.parse((await dockroute("check", TINY, out, "--json")).stdout)).toMatchObject({
    valid: true,
    score: result.score,
  });
});

test("with no folder it plays the bundled day and ends with a summary", async () => {
  const { stdout } = await dockroute("run", "--policy=myopic", "--threads=1");
  expect(stdout).toMatch(/^bottleneck: \d+ orders, \d+ vehicles; policy myopic.*\nscore +[\d,.]+\ndistance/);
});

test("a plant's figures are in the JSON, and in the summary of a day that has them", async () => {
  const [day, out] = [shiftDayFolder(), scratchFolder()];
  const flags = ["--policy=paper", "--threads=1"];
  const { stdout } = await dockroute("run", day, ...flags, "--set=lateUntilUnloaded=1", "--json", "--out", out);
  const totals = {
    ...{ overtimeSeconds: 1200, waitingSeconds: expect.any(Number), scoreParts: { distance: 30, fixed: 100 } },
    unassigned: [{ id: "B", reason: "no vehicle has crane" }],
  };
  expect(JSON.parse(stdout)).toMatchObject(totals);
  expect(JSON.parse((await dockroute("check", day, out, "--json")).stdout)).toMatchObject(totals);

  const summary = (await dockroute("check", day, out)).stdout;
  expect(summary).toContain("18,796.67 = distance 30.00 + lateness 18,333.33 + overtime 333.33 + fixed 100.00\n");
  expect(summary).toContain("1.83 h, 1 late order, counted when unloading ends\n");
  expect(summary).toMatch(/\novertime +0.33 h\nleft out +1 unassigned order.*\n +B: no vehicle has crane\n/);
  expect((await dockroute("run", TINY, ...flags)).stdout).toMatch(/counted on arrival\nqueuing .*\ntime /);
});

test("a folder that cannot be written is refused before the day is played", async () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  const result = await dockroute("run", TINY, "--out", join(file, "out"));
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("cannot write") });
});

test.each([
  ["run", "solution.json"],
  ["suite", "tables.tex"],
])("%s ends well when the reader of its output has left", async (command, file) => {
  const out = scratchFolder();
  const child = spawn(process.execPath, [CLI, command, TINY, "--policy=paper", "--out", out]);
  child.stdout.destroy();
  const [status] = await once(child, "exit");
  expect([status, existsSync(join(out, file))]).toEqual([0, true]);
});

test.each([
  [["--set", "lambda9=1"], 'parameter "lambda9" is unknown'],
  [["--seed", "x"], "Expected a number"],
  [["--algorithm", "true"], "--algorithm and --io go together"],
  [["--algorithm", "true", "--io", "io", "--policy", "paper"], "cannot be used with"],
  [["--algorithm", "true", "--io", "io", "--set", "lambda3=1"], '"lambda3" is not a rule'],
])("%s exits 2 with one line", async (flags, message) => {
  const { status, stderr } = await dockroute("run", TINY, ...flags);
  expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(message)]]);
});
