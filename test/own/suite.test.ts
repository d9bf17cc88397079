import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { ResultStore } from "../../dist/experiments/jobs/result-store.js";
import { openAlgorithm } from "../../dist/experiments/own/own-code.js";
import { resolveOwnSettings } from "../../dist/experiments/own/own-settings.js";
import { jobOf } from "../../dist/experiments/suite/plan-suite.js";
import { variantsOf } from "../../dist/experiments/suite/variants.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { readInstance, readNetwork } from "../../dist/formats/tables/read/read-instance.js";
import { packageFile } from "../../dist/package-files.js";
import { skipRedis, startRedis } from "../suite/redis.js";
import { readRows, until } from "../suite/support.js";
import { scratchFolder } from "../support/cli.js";
import { expectEnded } from "../support/processes.js";
import { TINY } from "../support/tiny-day.js";
import { MINE, project, TINY_POLICY } from "./support.js";

const instance = await readInstance(TINY);
const day = { instance, fingerprint: instanceFingerprint(instance), benchmarkNumber: undefined };
const FILES = { "mine.mjs": MINE, "tiny.mjs": TINY_POLICY };
const SUITE = ["suite", TINY, "--out=out", "--jobs=1", "--seed=1-2"];
const PAIRED = /\.\/mine\.mjs +2 +10,000\.0 ± 0\.0 .* 0 +0 +2 +0\.5000 +0\.5000\n/;
const ALGORITHM = readFileSync(packageFile("test/protocol/algorithm.mjs"), "utf8");
const seedsOf = (begun: { seed: number }[]) => begun.map(({ seed }) => seed);

test("a module is compared in pairs after a kill, and runs anew only when a file of it changes", async () => {
  const { start, begun, path, write } = project(FILES);
  const args = [...SUITE, "--policy=paper,./mine.mjs", "--set=bFirst=1"];
  const killed = start(args, { HANG: "2" });
  await until(() => begun().length === 2);
  killed.child.kill("SIGKILL");
  await expectEnded(begun()[1].pid);

  expect(await start(args).ended).toMatchObject({ status: 0, stdout: expect.stringMatching(PAIRED) });
  expect(seedsOf(begun())).toEqual([1, 2, 2]);

  // Another module of the same name, which differs only in what it imports.
  write("b/mine.mjs", MINE);
  write("b/tiny.mjs", TINY_POLICY.replace("orders[index]", '"AB"[index]'));
  await start([...args, "--policy=b/mine.mjs,mine.mjs"]).ended;
  expect(seedsOf(begun())).toEqual([1, 2, 2, 1, 2]);
  const rows = readRows(path("out")).filter(({ seed }) => seed === "1");
  expect(rows.map(({ policy, score, bFirst, code }) => [policy, score, bFirst, code.length])).toEqual([
    ["paper", "3015", "", 0],
    ["./mine.mjs", "13015", "1", 12],
    ["b/mine.mjs", "3015", "1", 12],
  ]);
});

test("after an edit during a suite, no day is stored under the old code", async () => {
  const editing = MINE.replace("return", 'appendFileSync("tiny.mjs", " "); return');
  const { start, path } = project({ ...FILES, "mine.mjs": editing });
  expect((await start([...SUITE, "--policy=./mine.mjs"]).ended).status).toBe(1);
  expect(readRows(path("out"))).toMatchObject([
    { score: "3015" },
    { score: "", error: expect.stringContaining("tiny.mjs has changed since this command started") },
  ]);
});

test("algorithms at once each get a folder, the network and the seed, whatever the folder is called", async () => {
  const { start, path } = project({ "algorithm.mjs": ALGORITHM });
  const temporary = path("a $(touch run) 'b");
  mkdirSync(temporary);
  const meet = 'cp -r "$DOCKROUTE_NETWORK/." net$DOCKROUTE_SEED; echo "$DOCKROUTE_IO" > io$DOCKROUTE_SEED';
  const command = `${meet}; until test -s io$((3 - DOCKROUTE_SEED)); do sleep 0.05; done; node algorithm.mjs "$DOCKROUTE_IO"`;
  const { status } = await start([...SUITE, "--jobs=2", "--algorithm", command], { TMPDIR: temporary }).ended;
  expect(status).toBe(0);
  expect(readRows(path("out"))).toMatchObject(
    ["1", "2"].map((seed) => ({ seed, score: "3015", policy: "external", algorithm: command, effort: "" })),
  );
  const folders = ["io1", "io2"].map((name) => readFileSync(path(name), "utf8"));
  expect(new Set(folders.filter((folder) => folder.startsWith(temporary))).size).toBe(2);
  expect(readdirSync(temporary)).toEqual([]);
  expect(await readNetwork(path("net1"))).toEqual(instance.network);
});

test("Ctrl-C ends an algorithm, which with --io is the only one running", async () => {
  const { start, path } = project({ "algorithm.mjs": ALGORITHM, "io/pid": "" });
  const suite = start([...SUITE, "--jobs=2", "--io=io", "--algorithm=node algorithm.mjs io hang"]);
  const pid = () => Number(readFileSync(path("io/pid"), "utf8"));
  await until(() => pid() > 0);
  suite.child.kill("SIGINT");
  expect(await suite.ended).toMatchObject({ status: 130, stderr: expect.stringContaining("1 job runs at once") });
  await expectEnded(pid());
});

describe("among settings", () => {
  const sources = { fingerprint: "0123456789ab", files: [], dependsOn: [] };
  const module = { kind: "module", name: "./m.mjs", path: "", sources, parameters: { depth: 1 } } as const;
  const algorithm = openAlgorithm("solve --key secret");

  test("each policy gets the lists that it takes", () => {
    const sweep = { policies: ["paper", module, algorithm], efforts: [1, 2], parameters: { depth: [3, 4] } } as const;
    expect(variantsOf(sweep).map(({ label }) => label)).toEqual([
      "paper",
      ...["1 depth=3", "1 depth=4", "2 depth=3", "2 depth=4"].map((words) => `./m.mjs effort=${words}`),
      "solve --key secret",
    ]);
    expect(() => variantsOf({ policies: [algorithm], parameters: { lambda4: [1] } })).toThrow("is not a rule");
  });

  test("a stored result is found under any name, but not with a parameter that was not set", () => {
    const jobWith = (parameters: object, name = module.name) =>
      jobOf({ build: "1" }, day, resolveOwnSettings({ ...module, name }, { parameters } as never));
    const out = scratchFolder();
    const [writer, reader] = [new ResultStore(out), new ResultStore(out)];
    writer.prepareForWriting();
    const { outcome } = JSON.parse(readFileSync(packageFile("test/suite/fixtures/job-v3.json"), "utf8"));
    writer.save(jobWith({ lambda4: 1, lambda3: 0 }), outcome);
    reader.refresh();
    expect(reader.find(jobWith({ lambda3: 0, lambda4: 1 }, "moved.mjs"))?.outcome).toEqual(outcome);
    expect(reader.find(jobWith({ lambda4: 1 }))).toBeUndefined();
  });

  test("a queued job holds no path or command, and one that is added is not heeded", () => {
    for (const code of [module, algorithm]) {
      const settings = resolveOwnSettings(code, { threads: 1 });
      const message = messageOf(jobOf({ build: "1" }, day, settings));
      expect(JSON.stringify(message.settings)).not.toContain(code.name);
      const edited = { ...message, settings: { ...message.settings, policy: "./other.mjs", algorithm: "other" } };
      expect(taskOf(edited, code).settings).toEqual(settings);
      expect(() => taskOf(edited)).toThrow("is for other code");
      expect(() => taskOf(edited, code === module ? algorithm : module)).toThrow("is for other code");
    }
  });
});

describe.skipIf(skipRedis)("on a queue", () => {
  test("jobs wait for a worker that has the code, and outlast its death and its edit", async () => {
    const { url } = await startRedis();
    const worker = ["worker", "--queue", url, "--jobs=1", "--lease=1"];
    const home = project(FILES);
    const elsewhere = () => project({ "x/renamed.mjs": MINE, "x/tiny.mjs": TINY_POLICY });
    const [doomed, edited, fit] = [elsewhere(), elsewhere(), elsewhere()];
    // It shares the suite's folder, so it could find the module if the queue could name it.
    home.start(worker);
    const suite = home.start([...SUITE, "--policy=paper,./mine.mjs", "--set=bFirst=1", "--queue", url]);
    await until(() =>
      /Waiting for a worker of version \S+ with code \w+: .* --policy \.\/mine\.mjs\n/.test(suite.output.stderr),
    );

    const first = doomed.start([...worker, "--policy=x/renamed.mjs"], { HANG: "1" });
    await until(() => doomed.begun().length === 1);
    const second = edited.start([...worker, "--policy=x/renamed.mjs"], { HANG: "2" });
    await until(() => edited.begun().length === 1);
    rmSync(edited.path("x/tiny.mjs"));
    process.kill(edited.begun()[0].pid, "SIGKILL");
    await until(() => second.output.stderr.includes("leaving the jobs of x/renamed.mjs to others"));
    first.child.kill("SIGKILL");

    fit.start([...worker, "--policy=x/renamed.mjs"]);
    expect(await suite.ended).toMatchObject({ status: 0, stdout: expect.stringMatching(PAIRED) });
    expect([home.begun(), seedsOf(fit.begun()).sort()]).toEqual([[], [1, 2]]);
  });

  test("a worker with several policies keeps to its jobs at once", async () => {
    const { url } = await startRedis();
    const { start, path } = project({ ...FILES, "algorithm.mjs": ALGORITHM });
    const own = ["--policy=paper,./mine.mjs", '--algorithm=node algorithm.mjs "$DOCKROUTE_IO"', "--queue", url];
    const worker = start(["worker", "--jobs=1", ...own]);
    expect((await start([...SUITE, ...own]).ended).status).toBe(0);
    expect(readRows(path("out")).map(({ score }) => score)).toEqual(Array(6).fill("3015"));
    expect(worker.output.stderr.match(/^(started|finished)/gm)?.join()).toBe(Array(5).fill("started,finished").join());
  });
});
