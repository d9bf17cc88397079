import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance, run } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { EpochWriter } from "../../dist/protocol/files/write-epoch.js";
import { World } from "../../dist/simulation/world.js";
import { taskOf } from "../../dist/suite/queue/message.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

test.each(["test/fixtures/solution-v1.json", "test/release/fixtures/solution-anticipate-v1.json"])(
  "%s is valid for the same instance, and makes a report",
  async (name) => {
    const file = packageFile(name);
    const { status, stdout, stderr } = await dockroute("check", TINY, file, "--json");
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, ...readJson(file).totals });
    expect(await dockroute("report", file, "--out", scratchFolder())).toMatchObject({ status: 0, stderr: "" });
  },
);

test("dispatch goes on from a state file of version 1, with what it had learnt", async () => {
  const io = scratchFolder();
  const stateFile = join(io, "dockroute_state.json");
  cpSync(packageFile("test/fixtures/dispatch-state-v1.json"), stateFile);
  const { timeZero, now, memory } = readJson(stateFile).day;
  const tiny = await readInstance(TINY);
  const world = new World(tiny, COMPETITION_RULES);
  world.advance([[], []]);
  new EpochWriter(io, tiny, timeZero).write(world.state);

  // A state file that is not taken up gives a warning.
  const result = await dockroute("dispatch", "--network", TINY, "--io", io, "--effort=0.01", "--threads=1");
  expect(result).toEqual({ status: 0, stdout: "SUCCESS\n", stderr: "" });
  expect(readJson(stateFile).day).toMatchObject({
    timeZero,
    now: now + 600,
    memory: { seenOrders: memory.seenOrders },
  });
});

test("a suite's result of version 1 is found for its instance and shown", async () => {
  const [file, out] = [packageFile("test/suite/fixtures/job-v1.json"), scratchFolder()];
  mkdirSync(join(out, "jobs"));
  cpSync(file, join(out, "jobs", `${"0".repeat(32)}.json`));
  const flags = ["--policy=paper", "--out", out, "--results-of", readJson(file).build];
  expect(await dockroute("suite", TINY, ...flags)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("3,015"),
  });
});

test("a queued task of version 1 plays to the release's score", async () => {
  const { instance, settings } = taskOf(readJson(packageFile("test/suite/fixtures/task-v1.json")));
  expect((await run(instance, settings)).score).toBe(4.4);
});
