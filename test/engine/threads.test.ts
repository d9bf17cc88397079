// Each test runs a copy of the package whose search threads leave a mark when they start.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { usableCores } from "../../dist/engine/cores.js";
import { runToEnd } from "../support/cli.js";
import { rushHourFolder } from "../support/rush-hour.js";
import { packageWrapping } from "../support/wrapped-package.js";

/** The first `deaths` threads end without a word, in place of their reply number `dyingReply`. */
const watchedWorker = (deaths: number, dyingReply: number) => `
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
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

/** Where every thread dies, waiting ever longer for the next one only takes time. */
function keepPatienceFromGrowing(root: string) {
  const path = join(root, "dist/engine/threads/team.js");
  const code = readFileSync(path, "utf8");
  expect(code).toContain("PATIENCE_GROWTH = 4");
  writeFileSync(path, code.replace("PATIENCE_GROWTH = 4", "PATIENCE_GROWTH = 1"));
}

async function profile(flags: string[], { deaths = 0, dyingReply = 5, launcher = [] } = {}) {
  const root = packageWrapping("engine/threads/worker.js", watchedWorker(deaths, dyingReply));
  if (deaths === Infinity) keepPatienceFromGrowing(root);
  const command = [...launcher, process.execPath, join(root, "dist/cli/main.js"), "profile", "--json", ...flags];
  const { status, stdout, stderr } = await runToEnd(...command);
  expect(status, stderr).toBe(0);
  const marks = join(root, "started");
  const { score, distanceKm } = JSON.parse(stdout);
  return { result: { score, distanceKm }, started: existsSync(marks) ? readFileSync(marks).length : 0, stderr };
}

/** The threads work in the first hour, when all orders come. */
const FEW_EPOCHS = "--set=epochSeconds=1800";
const paper = (threads: number) => [
  rushHourFolder(),
  "--policy=paper",
  "--set=iterations=10",
  FEW_EPOCHS,
  `--threads=${threads}`,
];
const anticipate = (threads: number) => [rushHourFolder(), "--effort=0.1", FEW_EPOCHS, `--threads=${threads}`];
const hasTwoCores = usableCores() >= 2;

const known = new Map<string, ReturnType<typeof profile>>();

/** Runs each policy once for each number of threads, however many tests compare with that. */
function undisturbed(flagsOf: typeof paper, threads: number) {
  const key = `${flagsOf.name} ${threads}`;
  if (!known.has(key)) known.set(key, profile(flagsOf(threads)));
  return known.get(key);
}

test.runIf(hasTwoCores)("a second thread starts for paper, and changes nothing", async () => {
  const alone = await undisturbed(paper, 1);
  expect(alone.started).toBe(0);
  expect(await undisturbed(paper, 2)).toEqual({ ...alone, started: 1 });
});

test.runIf(process.platform === "linux")("paper starts no more threads than it has cores", async () => {
  const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))[1];
  expect((await profile(paper(4), { launcher: ["taskset", "-c", core] })).started).toBe(0);
});

test("anticipate starts the threads that it is given, as its result depends on them", async () => {
  expect((await profile(anticipate(3))).started).toBe(2);
});

test.each(["anticipate", "paper"])("the bundled day starts no thread for %s", async (policy) => {
  expect((await profile([`--policy=${policy}`, "--threads=2"])).started).toBe(0);
});

describe.each([
  ["anticipate", anticipate, true],
  ["paper", paper, hasTwoCores],
])("a thread of %s that dies", (_, flagsOf, canRun) => {
  test.runIf(canRun).each([0, 1, 5])("at reply %i is replaced, and the result is the same", async (dyingReply) => {
    const usual = await undisturbed(flagsOf, 2);
    expect(await profile(flagsOf(2), { deaths: 1, dyingReply })).toEqual({ ...usual, started: 2 });
  });

  test.runIf(canRun)("again and again leaves the search to one thread, with a warning", async () => {
    const { result, started, stderr } = await profile(flagsOf(2), { deaths: Infinity, dyingReply: 1 });
    expect({ result, started }).toEqual({ result: (await undisturbed(flagsOf, 1)).result, started: 3 });
    expect(stderr).toMatch(/goes on with one thread/);
  });
});
