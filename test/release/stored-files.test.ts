import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { ResultStore } from "../../dist/experiments/jobs/result-store.js";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { readStateFile } from "../../dist/formats/competition/state-file.js";
import { networkFingerprint } from "../../dist/formats/json/fingerprint.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { createDispatcher, readInstance, run } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { readTrained } from "../../dist/settings/trained/read-trained.js";
import { World } from "../../dist/simulate/world.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";
import { earlierOutput, fixture, readJson } from "./releases.js";

const PLANT = packageFile("instances/plant");
const withoutFormat = ({ format: _format, version: _version, ...content }) => content;

async function expectUsable(day: string, file: string) {
  const { status, stdout, stderr } = await dockroute("check", day, file, "--json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, ...readJson(file).totals });
  expect(await dockroute("report", file, "--out", scratchFolder())).toMatchObject({ status: 0, stderr: "" });
}

test.each([packageFile("test/fixtures/solution-v1.json"), fixture("dce4e3f", "solution-anticipate-v1.json")])(
  "solution %# of version 1 is valid for the same instance, and makes a report",
  (file) => expectUsable(TINY, file),
);

test("solutions of version 2, played and solved, open whole, are valid and make a report", async () => {
  for (const [day, file] of [
    [PLANT, join(earlierOutput("e0477ab", "run"), "solution.json")],
    [TINY, fixture("e0477ab", "solution-solved-v2.json")],
  ]) {
    expect(readSolution(file)).toMatchObject(withoutFormat(readJson(file)));
    await expectUsable(day, file);
  }
});

test.each([packageFile("test/fixtures/dispatch-state-v1.json"), fixture("e0477ab", "dispatch-state-v1.json")])(
  "dispatch goes on from state file %# of version 1, with what it had learnt",
  async (file) => {
    const io = scratchFolder();
    const stateFile = join(io, "dockroute_state.json");
    cpSync(file, stateFile);
    const { timeZero, now, memory } = readJson(stateFile).day;
    const tiny = await readInstance(TINY);
    expect(readStateFile(file, networkFingerprint(tiny.network), 3)).toMatchObject(readJson(file).day);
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
  },
);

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

test("a suite's result of version 2 opens whole and is shown, and its queued task plays to the same totals", async () => {
  const out = earlierOutput("e0477ab", "suite");
  const stored = readJson(join(out, "jobs", readdirSync(join(out, "jobs"))[0]));
  const store = new ResultStore(out);
  store.refresh();
  expect(store.all()).toMatchObject([withoutFormat(stored)]);
  expect(await dockroute("suite", PLANT, "--policy=paper", "--out", out, "--results-of", stored.build)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("11,894.9"),
  });
  const { instance, settings } = taskOf(readJson(fixture("e0477ab", "task-v2.json")));
  const { epochs: _epochs, wallSeconds: _wallSeconds, ...totals } = stored.outcome;
  expect(await run(instance, settings)).toMatchObject(totals);
});

test("a trained file of version 1 opens whole, also in a queued task, and its demand and weights are used", async () => {
  const file = fixture("e0477ab", "trained-v1.json");
  const [content, trained] = [readJson(file), readTrained(file)];
  expect(trained).toMatchObject(withoutFormat(content));
  const { instance, settings } = taskOf(readJson(fixture("e0477ab", "task-trained-v2.json")));
  expect(settings.trained).toEqual(trained);
  const playWith = (given) => run(instance, { effort: 0.002, threads: 1, trained: given, parameters: content.rules });
  const played = await playWith(content);
  expect(played.settings.parameters).toMatchObject(content.weights);
  expect(played.visits).not.toEqual((await playWith({ ...content, demand: undefined })).visits);
});

test("a dispatcher's memory of version 1 opens whole, and its promises are known", async () => {
  const { snapshot, promises, memory } = readJson(fixture("e0477ab", "memory-v1.json"));
  const dispatcher = await createDispatcher((await readInstance(PLANT)).network, { effort: 0.01, threads: 1 }, memory);
  expect(dispatcher.memory()).toMatchObject(withoutFormat(memory));
  const [{ id, vehicleIds, pickupAt, deliveryAt }] = promises;
  const vehicles = snapshot.vehicles.filter((vehicle) => vehicle.id !== vehicleIds[0]);
  const { orders } = dispatcher.plan({ ...snapshot, now: snapshot.now + 60, vehicles });
  expect(orders.find((order) => order.id === id)?.was).toEqual({ vehicleIds, pickupAt, deliveryAt });
});
