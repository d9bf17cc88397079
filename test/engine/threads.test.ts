// Each test runs a copy of the package whose search threads leave a mark when they start.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { usableCores } from "../../dist/engine/cores.js";
import { runToEnd } from "../support/cli.js";
import { rushHourFolder } from "../support/rush-hour.js";
import { packageWrapping } from "../support/wrapped-package.js";

/** The first `deaths` threads end without a word, in place of their reply number `dyingReply`. */
const watchedWorker = (deaths: number, dyingReply: number) => `
import { appendFileSync, readFileSync } from "node:fs";
import { Channel } from "./channel.js";
const marks = new URL("../../../started", import.meta.url);
appendFileSync(marks, "x");
const isDoomed = readFileSync(marks).length <= ${deaths};
const { handOver } = Channel.prototype;
let replies = 0;
Channel.prototype.handOver = function (...given) {
  if (isDoomed && replies++ === ${dyingReply}) process.exit(1);
  handOver.apply(this, given);
};
await import("./real-worker.js");`;

async function play(flags: string[], { deaths = 0, dyingReply = 5, launcher = [] } = {}) {
  const root = packageWrapping("engine/threads/worker.js", watchedWorker(deaths, dyingReply));
  const command = [...launcher, process.execPath, join(root, "dist/cli/main.js"), "profile", "--json", ...flags];
  const { status, stdout, stderr } = await runToEnd(...command);
  expect(status, stderr).toBe(0);
  const marks = join(root, "started");
  const { score, distanceKm } = JSON.parse(stdout);
  return { result: { score, distanceKm }, started: existsSync(marks) ? readFileSync(marks).length : 0, stderr };
}

const paper = (threads: number) => [rushHourFolder(), "--policy=paper", "--set=iterations=10", `--threads=${threads}`];
const anticipate = (threads: number) => [rushHourFolder(), "--effort=0.1", `--threads=${threads}`];
const hasTwoCores = usableCores() >= 2;

test.runIf(hasTwoCores)("a second thread starts for paper, and changes nothing", async () => {
  const alone = await play(paper(1));
  expect(alone.started).toBe(0);
  expect(await play(paper(2))).toEqual({ ...alone, started: 1 });
});

test.runIf(process.platform === "linux")("paper starts no more threads than it has cores", async () => {
  const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))[1];
  expect((await play(paper(4), { launcher: ["taskset", "-c", core] })).started).toBe(0);
});

test("anticipate starts the threads that it is given, as its result depends on them", async () => {
  expect((await play(anticipate(3))).started).toBe(2);
});

test.each(["anticipate", "paper"])("the bundled day starts no thread for %s", async (policy) => {
  expect((await play([`--policy=${policy}`, "--threads=2"])).started).toBe(0);
});

describe.each([
  ["anticipate", anticipate, true],
  ["paper", paper, hasTwoCores],
])("a thread of %s that dies", (_, flagsOf, canRun) => {
  test.runIf(canRun).each([0, 1, 5])("at reply %i is replaced, and the result is the same", async (dyingReply) => {
    const undisturbed = await play(flagsOf(2));
    expect(await play(flagsOf(2), { deaths: 1, dyingReply })).toEqual({ ...undisturbed, started: 2 });
  });

  test.runIf(canRun)("again and again leaves the search to one thread, with a warning", async () => {
    const { result, started, stderr } = await play(flagsOf(2), { deaths: Infinity, dyingReply: 1 });
    expect({ result, started }).toEqual({ result: (await play(flagsOf(1))).result, started: 3 });
    expect(stderr).toMatch(/goes on with one thread/);
  });
});
