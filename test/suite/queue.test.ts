import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { buildVersion } from "../../dist/experiments/jobs/build-version.js";
import { queueNameOf } from "../../dist/experiments/jobs/queue/connection.js";
import { LIMITED_NODE, limitRefusesWasm, SHORTAGE } from "../support/address-limit.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { shiftDayFolder } from "../support/shift-day.js";
import { QUICK, writeTrainingDays } from "../train/support.js";
import { freePort, listen, PASSWORD, skipRedis, startRedis, urlOf } from "./redis.js";
import { readRows, readScores, until, watchedPackage, writeDays } from "./support.js";

function connectTo(port: number) {
  const connection = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
  onTestFinished(() => connection.disconnect());
  return connection;
}

const openQueue = (port: number, root: string) =>
  new Queue(queueNameOf(buildVersion(`${root}/dist`)), { connection: connectTo(port) });

const suiteArgs = (days: string, out: string) => ["suite", days, "--policy", "paper", "--out", out];
const workerArgs = (url: string, lease = "1") => ["worker", "--queue", url, "--jobs", "1", "--lease", lease];

describe.skipIf(skipRedis)("with a real redis-server", () => {
  test("a training gives the file of a local one", async () => {
    const [days, out] = [writeTrainingDays(3), scratchFolder()];
    const { url } = await startRedis();
    const { start } = watchedPackage();
    const worker = start(workerArgs(url, "20"));
    const fileWith = async (name: string, ...flags: string[]) => {
      await start(["train", days, ...QUICK, "--out", join(out, name), ...flags]).ended;
      return readFileSync(join(out, name), "utf8");
    };
    expect(await fileWith("queued.json", "--queue", url)).toBe(await fileWith("local.json", "--jobs", "1"));
    expect(worker.output.stderr).toContain("finished day_3 trained anticipate");
  });

  test("two workers, one of them killed mid-job, give the results of a local run", async () => {
    const [days, out, local] = [writeDays(5), scratchFolder(), scratchFolder()];
    const { url, port } = await startRedis();
    const { start, begun, root } = watchedPackage();
    const doomed = start(workerArgs(url, "2"), { BLOCK: "day_4" });
    const suite = start([...suiteArgs(days, out), "--queue", url]);
    await until(() => begun().includes("day_4 5"));
    const survivor = start(workerArgs(url, "2"));
    await until(() => begun().includes("day_3 5"));
    doomed.child.kill("SIGKILL");

    const { status, stderr } = await suite.ended;
    expect(status).toBe(0);
    expect(begun().sort()).toEqual(["day_1 5", "day_2 5", "day_3 5", "day_4 5", "day_4 5", "day_5 5"]);
    expect(stderr.match(/day_4/g)).toHaveLength(1);
    await dockroute(...suiteArgs(days, local), "--jobs", "1");
    expect(readScores(out)).toHaveLength(5);
    expect(readScores(out)).toEqual(readScores(local));
    expect(await openQueue(port, root).getJobs()).toEqual([]);
    expect(stderr + doomed.output.stderr + survivor.output.stderr).not.toContain("s3cret");
  });

  test("a plant's rules travel to a worker, and its totals travel back", async () => {
    const out = scratchFolder();
    const { url } = await startRedis();
    const { start } = watchedPackage();
    start(workerArgs(url));
    const suite = start([...suiteArgs(shiftDayFolder(), out), "--set", "lateUntilUnloaded=1", "--queue", url]);
    expect(await suite.ended).toMatchObject({ status: 0, stdout: expect.stringContaining("no vehicle can take") });
    expect(readRows(out)).toMatchObject([
      {
        ...{ tardiness_seconds: "6600", overtime_seconds: "1200", unassigned_orders: "1" },
        ...{ score_distance: "30", score_fixed: "100", lateUntilUnloaded: "1" },
      },
    ]);
  });

  test("a search of several leases is not taken for a stall, and a failed job stops no other", async () => {
    const [days, out] = [writeDays(2), scratchFolder()];
    const { url } = await startRedis();
    const { start, begun } = watchedPackage();
    start([...workerArgs(url, "1.5"), "--jobs", "2"], { BLOCK: "day_2", BLOCK_MS: "4000", THROW: "day_1" });
    const { status, stderr } = await start([...suiteArgs(days, out), "--queue", url]).ended;
    expect(begun().sort()).toEqual(["day_1 5", "day_2 5"]);
    expect(status).toBe(1);
    expect(stderr).toContain("day_1 paper failed: thrown on purpose");
    expect(readRows(out).map((row) => row.score !== "")).toEqual([false, true]);
  });

  test.runIf(limitRefusesWasm)(
    "a worker short of address space plays ts jobs, and leaves wasm jobs to others",
    async () => {
      const [days, out] = [writeDays(3), scratchFolder()];
      const { url, port } = await startRedis();
      const { start, root } = watchedPackage();
      const limited = start([...workerArgs(url, "60"), "--jobs", "32"], {}, LIMITED_NODE);
      const onTs = start([...suiteArgs(days, out), "--queue", url, "--engine", "ts"]);
      expect(await Promise.race([onTs.ended, limited.ended])).toMatchObject({ status: 0 });

      const onWasm = start([...suiteArgs(days, out), "--queue", url]);
      const { status, stderr } = await Promise.race([limited.ended, onWasm.ended]);
      expect([status, stderr.trimEnd().split("\n").at(-1)]).toEqual([2, expect.stringMatching(SHORTAGE)]);
      expect(await openQueue(port, root).getJobCounts("active", "failed")).toEqual({ active: 0, failed: 0 });
      start(workerArgs(url));
      expect((await onWasm.ended).status).toBe(0);
    },
  );

  test("a stopped worker hands its job back at once, and a killed suite collects what was done without it", async () => {
    const [days, out] = [writeDays(2), scratchFolder()];
    const { url, port } = await startRedis();
    const { start, begun, root } = watchedPackage();
    const queue = openQueue(port, root);
    const stopped = start(workerArgs(url, "3600"), { BLOCK: "day_2" });
    const killed = start([...suiteArgs(days, out), "--queue", url]);
    await vi.waitUntil(async () => begun().length === 1 && (await queue.getWaitingCount()) === 1, 60_000);
    killed.child.kill("SIGKILL");
    stopped.child.kill("SIGTERM");
    expect((await stopped.ended).status).toBe(143);

    start(workerArgs(`redis://127.0.0.1:${port}`), { DOCKROUTE_QUEUE_PASSWORD: PASSWORD });
    await vi.waitUntil(async () => (await queue.getCompletedCount()) === 2, 60_000);
    expect((await start([...suiteArgs(days, out), "--queue", url]).ended).status).toBe(0);
    expect(begun().sort()).toEqual(["day_1 5", "day_2 5", "day_2 5"]);
    expect(readRows(out)).toHaveLength(2);
  });

  test("suite and worker outlast a restart of Redis that loses the queue", async () => {
    const [days, out] = [writeDays(2), scratchFolder()];
    const { url, port, stop } = await startRedis();
    const { start, begun } = watchedPackage();
    start(workerArgs(url), { BLOCK: "day_2", BLOCK_MS: "500" });
    const suite = start([...suiteArgs(days, out), "--queue", url]);
    await until(() => begun().length > 0);
    await stop();
    await until(() => suite.output.stderr.includes("trying again"));
    await startRedis(port);
    expect((await suite.ended).status).toBe(0);
    expect(readRows(out).map((row) => row.instance)).toEqual(["day_1", "day_2"]);
  });

  test("without a worker the suite says so, and Ctrl-C takes its jobs back", async () => {
    const { url, port } = await startRedis();
    const { start, root } = watchedPackage();
    const queue = openQueue(port, root);
    const suite = start([...suiteArgs(writeDays(2), scratchFolder()), "--queue", url]);
    await until(() => suite.output.stderr.includes("Waiting for a worker of version"));
    expect(await queue.getWaitingCount()).toBe(2);
    suite.child.kill("SIGINT");
    expect(await suite.ended).toMatchObject({ status: 130, stderr: expect.not.stringContaining("s3cret") });
    expect(await queue.getWaitingCount()).toBe(0);
  });

  test("the suite says when its last worker has died, and a long lease holds up no recovery", async () => {
    const { url } = await startRedis();
    const { start, begun } = watchedPackage();
    const patient = start(workerArgs(url, "3600"));
    await until(() => patient.output.stderr !== "");
    patient.child.kill("SIGTERM");
    await patient.ended;
    const doomed = start(workerArgs(url), { BLOCK: "day_1" });
    const suite = start([...suiteArgs(writeDays(1), scratchFolder()), "--queue", url]);
    await until(() => begun().length > 0);
    const saidBefore = suite.output.stderr.length;
    doomed.child.kill("SIGKILL");
    await until(() => suite.output.stderr.slice(saidBefore).includes("Waiting for a worker"));
    start(workerArgs(url));
    expect((await suite.ended).status).toBe(0);
  });

  test("a server in cluster mode is refused at the start, whether or not it serves its slots", async () => {
    const { port, url } = await startRedis(
      undefined,
      "--cluster-enabled",
      "yes",
      "--cluster-port",
      `${await freePort()}`,
    );
    const { start } = watchedPackage();
    const refusal = {
      status: 1,
      stderr: expect.stringMatching(/^error: cannot use Redis at .*: it is in cluster mode/m),
    };
    const suite = start([...suiteArgs(writeDays(1), scratchFolder()), "--queue", url]);
    expect(await suite.ended).toMatchObject(refusal);
    await connectTo(port).cluster("ADDSLOTSRANGE", 0, 16_383);
    expect(await start(workerArgs(url)).ended).toMatchObject(refusal);
  });

  test("a wrong password is reported, and not printed", async () => {
    const { port } = await startRedis();
    const { status, stderr } = await dockroute(...workerArgs(urlOf(port, "s3cret-typo")));
    expect(status).toBe(1);
    expect(stderr).toMatch(new RegExp(`^error: cannot use Redis at redis://127.0.0.1:${port}: WRONGPASS.*\\n$`));
    expect(stderr).not.toContain("s3cret");
  });
});

test("a server that hangs up gives a clear error without the password", async () => {
  const { server, port } = await listen((socket) => socket.destroy());
  onTestFinished(() => void server.close());
  const suite = await dockroute(...suiteArgs(writeDays(1), scratchFolder()), "--queue", urlOf(port));
  expect(suite.status).toBe(1);
  expect(suite.stderr).toContain(`error: cannot use Redis at redis://127.0.0.1:${port}: `);
  expect(suite.stderr).not.toContain("s3cret");

  for (const args of [
    ["suite", ".", `--queu=${urlOf(port)}`],
    ["suite", urlOf(port)],
    [`--queue=${urlOf(port)}`, "worker"],
    ["run", `--queue=${urlOf(port)}`],
  ]) {
    expect(await dockroute(...args)).toMatchObject({ status: 2, stderr: expect.not.stringContaining("s3cret") });
  }
});
