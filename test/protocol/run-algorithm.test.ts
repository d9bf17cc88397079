import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { runAlgorithm } from "../../dist/formats/competition/run-algorithm.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { ExternalError } from "../../dist/model/errors.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { World } from "../../dist/simulate/world.js";
import { CLI, dockroute, scratchFolder } from "../support/cli.js";
import { expectEnded } from "../support/processes.js";
import { sharedPath, skipShared } from "../support/shared.js";
import { TINY } from "../support/tiny-day.js";

const tiny = await readInstance(TINY);
const commandFor = (folder, fault) =>
  `"${process.execPath}" "${packageFile("test/protocol/algorithm.mjs")}" "${folder}" ${fault}`;
const play = (folder, fault, timeLimitSeconds = 60) =>
  runAlgorithm(tiny, { command: commandFor(folder, fault), folder, timeLimitSeconds, rules: COMPETITION_RULES });
const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), "utf8"));

test("a talkative program gets the score worked out by hand, and check accepts its solution", async () => {
  const [io, out] = [scratchFolder(), scratchFolder()];
  const { stdout, stderr } = await dockroute(
    "run",
    TINY,
    "--algorithm",
    commandFor(io, "talk"),
    "--io",
    io,
    "--json",
    "--out",
    out,
  );
  expect(JSON.parse(stdout)).toMatchObject({ score: 3015, settings: { policy: "external" } });
  expect(stderr).toMatch(/^y{1,2000}\n$/);
  expect((await dockroute("check", TINY, out)).status).toBe(0);
});

test.each([
  ["crash", /exited with status 1.*out of ideas/s],
  ["fail", /did not print SUCCESS.*FAIL/s],
  ["stale", /did not write output_destination.json and output_route.json anew/],
  ["lifo", /vehicle V_2: unloads B-1 .*\[lifo\]/],
  ["arrival", /vehicle V_1: its arrive_time is locked at \d+, not 0 \[destination\]/],
  ["factory", /vehicle V_1: factory Moon does not exist \[route\]/],
  ["item", /vehicle V_1: loads Z-1, .*\[not-open\]/],
  ["vehicle", /vehicle V_2: is missing from output_route.json \[fleet\]/],
  ["key", /output_destination.json: V_1.note is "hello"; expected only the keys/],
  ["headless", /vehicle V_1: has later stops but no destination/],
])("the fault %s ends the run and leaves the epoch's files", async (fault, message) => {
  const folder = scratchFolder();
  const error = await play(folder, fault).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ExternalError);
  expect(error.message).toMatch(message);
  expect(error.message).toContain("epoch at 1200 s");
  expect(readJson(folder, "vehicle_info.json")[0].carrying_items).toHaveLength(15);
});

test("a time-out ends the program too", async () => {
  const folder = scratchFolder();
  await expect(play(folder, "hang", 3)).rejects.toThrow("1200 s, the algorithm did not end within 3 s");
  await expectEnded(readJson(folder, "pid"));
});

test("Ctrl-C ends the program too, even if it comes again during the exit", async () => {
  const io = scratchFolder();
  const echo = '--import=data:text/javascript,process.on("exit", () => process.kill(process.pid, "SIGINT"))';
  const run = spawn(process.execPath, [echo, CLI, "run", TINY, "--algorithm", commandFor(io, "hang"), "--io", io]);
  const pid = await vi.waitFor(() => readJson(io, "pid"), 30_000);
  run.kill("SIGINT");
  await once(run, "exit");
  await expectEnded(pid);
});

test("a command that does not exist exits 1 with the shell's message", async () => {
  const result = await dockroute("run", TINY, "--algorithm", "./no-such-algorithm", "--io", scratchFolder());
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/600 s.*no-such-algorithm/s) });
});

test.skipIf(skipShared)("a busy epoch's files are the competition's to the byte, but for '.0'", async () => {
  const time = 66000;
  const theirs = sharedPath("epochs", `instance_57.at-${time}`);
  const lines = gunzipSync(readFileSync(sharedPath("traces", "instance_57.standby.jsonl.gz")))
    .toString()
    .split("\n");
  const instance = await readInstance(sharedPath("benchmark", "instance_57"));
  const ours = scratchFolder();
  const writer = new EpochWriter(ours, instance, readJson(theirs, "vehicle_info.json")[0].update_time - time);
  const world = new World(instance, COMPETITION_RULES);
  const items = new Map();
  const find = (ids) => ids.map((id) => items.get(id));
  for (writer.write(world.state); world.state.now < time; writer.write(world.state)) {
    for (const item of world.state.openItems) items.set(item.id, item);
    const { plan } = JSON.parse(lines.shift());
    world.advance(
      instance.vehicles.map(({ id }) =>
        plan[id].map(([factory, unload, load]) => ({ factory, unload: find(unload), load: find(load) })),
      ),
    );
  }
  for (const name of ["vehicle_info.json", "unallocated_order_items.json", "ongoing_order_items.json"]) {
    expect(readFileSync(join(ours, name), "utf8").replace(/\.0(?=,?$)/gm, "")).toBe(
      readFileSync(join(theirs, name), "utf8"),
    );
  }
});
