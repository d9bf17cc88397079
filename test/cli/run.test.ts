import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, dockroute, scratchFolder } from "../support/cli.js";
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
