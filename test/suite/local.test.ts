import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { readRows, readScores, until, watchedPackage, writeDay, writeDays } from "./support.js";

const suiteArgs = (days: string, out: string, ...more: string[]) => [
  ...["suite", days, "--out", out, "--jobs", "1"],
  ...(more.includes("--policy") || more.includes("--preset") ? [] : ["--policy", "paper"]),
  ...more,
];

test("every row has the score of its own settings, which a plain run gives too", async () => {
  const [days, out] = [writeDays(2), scratchFolder()];
  const lists = ["--policy", "paper,anticipate", "--effort", "0.01", "--set", "dockingSeconds=600,1800"];
  const { status, stdout } = await dockroute(...suiteArgs(days, out, ...lists, "--seed", "4-5", "--jobs", "2"));
  expect(status).toBe(0);
  const rows = readRows(out);
  expect(rows).toHaveLength(16);
  for (const { instance, policy, seed, dockingSeconds, score, version, wall_seconds } of rows) {
    const parameters = { dockingSeconds: Number(dockingSeconds) };
    const settings = resolveSettings({ policy, seed: Number(seed), effort: 0.01, threads: 1, parameters } as never);
    expect(Number(score)).toBe((await runDay(await readInstance(join(days, instance)), settings)).day.score);
    expect(version).toMatch(/^\d+\.\d+\.\d+\+[0-9a-f]{8}$/);
    expect(wall_seconds).toMatch(/^[\d.]+$/);
  }
  expect(stdout).toMatch(/Mean score[\s\S]*Spread[\s\S]*Paired[\s\S]*Mean time/);
  expect(readFileSync(join(out, "tables.md"), "utf8")).toContain("| day_2 ");
  expect(readFileSync(join(out, "tables.tex"), "utf8")).toContain("day\\_2 &");
});

describe("resuming", () => {
  test("after SIGKILL halfway gives an undisturbed suite's scores and repeats no finished job", async () => {
    const [days, out, calm] = [writeDays(6), scratchFolder(), scratchFolder()];
    const { start, begun } = watchedPackage();
    const killed = start(suiteArgs(days, out, "--set", "lambda4=5,0"), { BLOCK: "day_3" });
    await until(() => begun().includes("day_3 5"));
    killed.child.kill("SIGKILL");
    await killed.ended;
    expect(begun()).toEqual(["day_6 5", "day_6 0", "day_5 5", "day_5 0", "day_4 5", "day_4 0", "day_3 5"]);
    const finished = readRows(out);
    expect(finished).toHaveLength(6);

    expect((await start(suiteArgs(days, out, "--set", "lambda4=5,0")).ended).status).toBe(0);
    expect(begun().slice(7)).toEqual(["day_3 5", "day_3 0", "day_2 5", "day_2 0", "day_1 5", "day_1 0"]);
    expect(readRows(out).slice(6)).toEqual(finished);
    await dockroute(...suiteArgs(days, calm, "--set", "lambda4=5,0"));
    expect(readScores(out)).toEqual(readScores(calm));
  });

  test("Ctrl-C stops a search that never yields, and keeps what is finished", async () => {
    const [days, out] = [writeDays(2), scratchFolder()];
    const { start, begun } = watchedPackage();
    const { child, ended } = start(suiteArgs(days, out), { BLOCK: "day_1" });
    await until(() => begun().length === 2);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining("Stopped after 1 of 2 jobs") });
    expect(readRows(out).map((row) => row.instance)).toEqual(["day_2"]);
  });

  test("other settings, changed input or changed code are run anew, and kept out of results.csv", async () => {
    const [days, out] = [writeDays(2), scratchFolder()];
    const { root, start, begun } = watchedPackage();
    const countNew = async (...more: string[]) => {
      const before = begun().length;
      expect((await start(suiteArgs(days, out, ...more)).ended).status).toBe(0);
      expect(readRows(out)).toHaveLength(2);
      return begun().length - before;
    };
    expect(await countNew()).toBe(2);
    expect(await countNew("--set", "lambda4=6")).toBe(2);
    writeDay(join(days, "day_1"), 9, 77);
    expect(await countNew()).toBe(1);
    const oldVersion = readRows(out)[0].version;
    appendFileSync(join(root, "dist/planners/create-policy.js"), "\n");
    expect(await countNew("--instances", "1-2")).toBe(2);
    expect(readRows(out).map((row) => row.version)).not.toContain(oldVersion);
    expect(readRows(out, "all-results.csv")).toHaveLength(7);

    const old = await start(suiteArgs(days, out, "--results-of", oldVersion)).ended;
    expect(old.stdout).toContain(`dockroute ${oldVersion};`);
  });

  test("presets and policies share their identical jobs", async () => {
    const [days, out] = [writeDays(1), scratchFolder()];
    const counts = async (...more: string[]) => (await dockroute(...suiteArgs(days, out, ...more))).stderr;
    expect(await counts("--preset", "lambda3")).toContain("4 jobs to run, 0 already stored");
    expect(await counts("--preset", "grid")).toContain("8 jobs to run, 4 already stored");
    expect(await counts("--policy", "myopic,paper", "--effort", "3", "--seed", "9")).toContain(
      "0 jobs to run, 2 already stored",
    );
    expect(readRows(out).map((row) => row.policy)).toEqual(["myopic", "paper"]);
  });
});

test("a job that throws, crashes its thread or cannot be read fails alone, and is tried again", async () => {
  const [days, out] = [writeDays(4), scratchFolder()];
  writeFileSync(join(days, "day_1/orders.csv"), 'order_id\n"cut');
  const { start, begun } = watchedPackage();
  const { status, stderr, stdout } = await start(suiteArgs(days, out), { THROW: "day_3", CRASH: "day_4" }).ended;
  expect(status).toBe(1);
  expect(stderr).toContain("day_3 paper failed: thrown on purpose");
  expect(stderr).toContain("3 jobs failed");
  expect(stdout).toContain("Left out for lack of results: day_1, day_3, day_4.");
  const states = readRows(out).map(({ instance, score, error }) => [instance, score !== "", error !== ""]);
  expect(states).toEqual([
    ["day_2", true, false],
    ["day_3", false, true],
    ["day_4", false, true],
    ["day_1", false, true],
  ]);
  writeDay(join(days, "day_1"), 9, 1);
  expect((await start(suiteArgs(days, out)).ended).status).toBe(0);
  expect(begun().slice(3)).toEqual(["day_4 5", "day_3 5", "day_1 5"]);
});

test("--tables-only prints what is stored, and runs and writes nothing", async () => {
  const [days, out] = [writeDays(2), join(scratchFolder(), "out")];
  const empty = await dockroute(...suiteArgs(days, out, "--tables-only"));
  expect(empty).toMatchObject({ status: 2, stderr: expect.stringContaining("holds no results") });
  expect(existsSync(out)).toBe(false);
  await dockroute(...suiteArgs(days, out, "--instances", "even"));
  const { stdout, stderr } = await dockroute(...suiteArgs(days, out, "--tables-only", "--format", "markdown"));
  expect(stderr).toMatch(/of 2 results, .* holds 1 from version/);
  expect(stdout).toContain("Left out for lack of results: day_1.");
  expect(stdout.replace("\nLeft out for lack of results: day_1.\n", "")).toBe(
    readFileSync(join(out, "tables.md"), "utf8"),
  );
  expect(readdirSync(join(out, "jobs"))).toHaveLength(1);
});

test("a copy under a name like a formula shares its job and stays text; other folders do no harm", async () => {
  const days = writeDays(1);
  cpSync(join(days, "day_1"), join(days, "=1+1"), { recursive: true });
  mkdirSync(join(days, "notes"));
  writeFileSync(join(days, "notes/todo.txt"), "run it");
  const out = join(days, "out");
  expect((await dockroute(...suiteArgs(days, out))).stderr).toContain("1 job to run");
  expect((await dockroute(...suiteArgs(days, out))).status).toBe(0);
  expect(readRows(out).map((row) => row.instance)).toEqual(["'=1+1", "day_1"]);
});

test("without --queue, neither BullMQ nor a Redis client is loaded", async () => {
  const { root, start } = watchedPackage();
  const hook = `export function resolve(name, context, next) {
    if (/^(bullmq|ioredis)/.test(name)) throw new Error("loaded " + name);
    return next(name, context);
  }`;
  writeFileSync(join(root, "hook.js"), hook);
  const env = { NODE_OPTIONS: `--no-warnings --experimental-loader=${join(root, "hook.js")}` };
  expect((await start(suiteArgs(writeDays(1), scratchFolder()), env).ended).status).toBe(0);
  // The hook does catch them.
  writeFileSync(join(root, "dist/cli/main.js"), 'import "../experiments/jobs/queue/queue-runner.js";');
  expect((await start([], env).ended).stderr).toContain("loaded bullmq");
});

test("a bad flag is refused before anything is written", async () => {
  const out = join(scratchFolder(), "out");
  const result = await dockroute(...suiteArgs(writeDays(1), out, "--set", "__proto__=1"));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('parameter "__proto__" is unknown') });
  expect(existsSync(out)).toBe(false);
});

test("a file in the place of the stored jobs is bad input", async () => {
  const out = scratchFolder();
  writeFileSync(join(out, "jobs"), "");
  const result = await dockroute(...suiteArgs(writeDays(1), out));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("jobs: it is not a folder") });
});
