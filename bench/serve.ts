// What the HTTP service adds to a decision, how it bears five times its capacity, and whether its memory stays level.
// Usage: npx tsx bench/serve.ts [REQUESTS_FOR_MEMORY]
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { writeInstance } from "../dist/formats/tables/write/write-instance.js";
import { readNetwork } from "../dist/index.js";
import { createEngine } from "../dist/planners/create-policy.js";
import { MemoryFormat } from "../dist/planners/live/dispatcher-memory.js";
import { resolveLiveSettings } from "../dist/planners/live/live-settings.js";
import { planSnapshot } from "../dist/planners/live/plan-snapshot.js";
import { busyMoment } from "./serve/busy-moment.js";
import { seriesIn, spawnServer } from "./serve/server-process.js";

const [VEHICLES, OPEN_ORDERS] = [100, 300];
/** What the service adds does not depend on the search, and a short one hides it least. */
const EFFORT = 0.002;
const [WARM_UP_DECISIONS, DECISIONS] = [150, 100];
const MOST_ADDED_MILLISECONDS = 20;
const [OVERLOAD, CAPACITY_SECONDS, OVERLOAD_SECONDS] = [5, 3, 10];
const MOST_HEALTH_MILLISECONDS = 100;
const MEMORY_REQUESTS = Number(process.argv[2] ?? 10_000);
const MOST_MEMORY_GROWTH = 0.1;

const { instance, snapshot, memory } = await busyMoment(VEHICLES, OPEN_ORDERS);
const body = Buffer.from(JSON.stringify({ snapshot, memory }));
const folder = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
writeInstance(folder, instance);
const server = await spawnServer(["--network", folder, "--effort", String(EFFORT)]);
const agent = new Agent({ keepAlive: true });

/** Status 0 is a broken connection. */
function call(path: string, payload?: string | Buffer): Promise<{ status: number; bytes: Buffer }> {
  const options = payload ? { method: "POST", headers: { "content-type": "application/json" } } : {};
  return new Promise((resolve) => {
    const broken = (): void => resolve({ status: 0, bytes: Buffer.alloc(0) });
    request(server.url + path, { agent, ...options }, (response) =>
      response
        .toArray()
        .then((chunks) => resolve({ status: response.statusCode ?? 0, bytes: Buffer.concat(chunks) }), broken),
    )
      .on("error", broken)
      .end(payload);
  });
}

const metric = async (name: string): Promise<number> => seriesIn(String((await call("/metrics")).bytes), name);
const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value: number): string => `${value.toFixed(1)} ms`;

function report(text: string, isMet: boolean): void {
  console.log(`${isMet ? "ok  " : "MISS"} ${text}`);
  if (!isMet) process.exitCode = 1;
}

/** The library has its memory open and its engine ready. The service's time includes the client's JSON both ways. */
async function measureOverhead(): Promise<void> {
  const network = await readNetwork(folder);
  const settings = resolveLiveSettings({ effort: EFFORT, threads: 1, timeLimitSeconds: 10 }, network);
  const planning = { engine: await createEngine("wasm", 1), network, settings };
  const past = new MemoryFormat(network).open(memory);
  const pairs: { library: number; service: number; libraryCpu: number }[] = [];
  let [serverCpuBefore, isSame] = [0, true];
  for (let round = -WARM_UP_DECISIONS; round < DECISIONS; round++) {
    if (round === 0) serverCpuBefore = await metric("process_cpu_seconds_total");
    const [cpuBefore, startedAt] = [process.cpuUsage(), performance.now()];
    const { plan } = planSnapshot(planning, snapshot, past);
    const [{ user, system }, plannedAt] = [process.cpuUsage(cpuBefore), performance.now()];
    const answer = JSON.parse(String((await call("/v1/dispatch", JSON.stringify({ snapshot, memory }))).bytes));
    const service = performance.now() - plannedAt;
    if (round >= 0) pairs.push({ library: plannedAt - startedAt, service, libraryCpu: (user + system) / 1000 });
    else isSame &&= isDeepStrictEqual(answer.routes, JSON.parse(JSON.stringify(plan.routes)));
  }
  const serverCpu = (1000 * ((await metric("process_cpu_seconds_total")) - serverCpuBefore)) / DECISIONS;
  const libraryCpu = pairs.reduce((sum, pair) => sum + pair.libraryCpu, 0) / DECISIONS;
  const added = median(pairs.map(({ library, service }) => service - library));
  report(`the service's routes are the library's, for a request of ${Math.round(body.length / 1024)} kB`, isSame);
  report(
    `it adds ${ms(added)} (at most ${MOST_ADDED_MILLISECONDS}) to a decision of ${ms(median(pairs.map(({ library }) => library)))}, ` +
      `as medians; mean CPU time is ${ms(serverCpu)} in the server and ${ms(libraryCpu)} in the library`,
    added <= MOST_ADDED_MILLISECONDS,
  );
}

/** Enough clients to keep every worker busy, each of which sends its next request on an answer. */
async function keepBusy(next: () => Promise<boolean>): Promise<void> {
  const client = async (): Promise<void> => {
    while (await next());
  };
  await Promise.all(Array.from({ length: 2 * (await metric("dockroute_workers")) }, client));
}

async function measureCapacity(): Promise<number> {
  const startedAt = performance.now();
  let answered = 0;
  await keepBusy(async () => {
    if ((await call("/v1/dispatch", body)).status === 200) answered++;
    return performance.now() - startedAt < 1000 * CAPACITY_SECONDS;
  });
  return (1000 * answered) / (performance.now() - startedAt);
}

async function measureOverload(capacity: number): Promise<void> {
  const statuses: Promise<number>[] = [];
  const healthTimes: Promise<number>[] = [];
  const startedAt = performance.now();
  for (let seconds = 0; seconds < OVERLOAD_SECONDS; seconds = (performance.now() - startedAt) / 1000) {
    while (statuses.length < OVERLOAD * capacity * seconds)
      statuses.push(call("/v1/dispatch", body).then(({ status }) => status));
    const askedAt = performance.now();
    healthTimes.push(call("/healthz").then(({ status }) => (status === 200 ? performance.now() - askedAt : Infinity)));
    await sleep(10);
  }
  const all = await Promise.all(statuses);
  const [served, refused] = [200, 503].map((wanted) => all.filter((status) => status === wanted).length);
  report(
    `at ${OVERLOAD} times its ${capacity.toFixed(1)} decisions a second: ${served} got 200, ${refused} got 503, ` +
      `${all.length - served - refused} anything else`,
    served > 0 && refused > 0 && served + refused === all.length,
  );
  const times = await Promise.all(healthTimes);
  const slowest = Math.max(...times);
  report(
    `/healthz meanwhile: median ${ms(median(times))}, slowest of ${times.length} ${ms(slowest)} (under ${MOST_HEALTH_MILLISECONDS})`,
    slowest < MOST_HEALTH_MILLISECONDS,
  );
}

/** One request in fifty is bad, and one is a small day to solve: each makes a worker take a new engine. */
async function measureMemory(): Promise<void> {
  const bad = JSON.stringify({ snapshot: { ...snapshot, now: -1 }, memory });
  const orders = snapshot.orders.slice(-10).map(({ delivered: _delivered, ...order }) => order);
  const day = JSON.stringify({ vehicles: [{ id: "T", capacity: 15 }], orders });
  const others = [
    { path: "/v1/dispatch", payload: bad, status: 400 },
    { path: "/v1/solve", payload: day, status: 200 },
  ];
  const megabytes: number[] = [];
  let [sent, wrong] = [0, 0];
  await keepBusy(async () => {
    if (sent >= MEMORY_REQUESTS) return false;
    const number = sent++;
    const { path, payload, status } = others[number % 50] ?? { path: "/v1/dispatch", payload: body, status: 200 };
    if ((await call(path, payload)).status !== status) wrong++;
    if (number % 10 === 0) megabytes.push((await metric("process_resident_memory_bytes")) / 2 ** 20);
    return true;
  });
  const fifths = [0, 1, 2, 3, 4].map((fifth) =>
    median(megabytes.slice((fifth * megabytes.length) / 5, ((fifth + 1) * megabytes.length) / 5)),
  );
  const growth = fifths[4] / fifths[1] - 1;
  report(
    `median memory in each fifth of ${sent} requests: ${fifths.map(Math.round).join(", ")} MB; from the second to the last ` +
      `${(100 * growth).toFixed(1)}% (at most ${100 * MOST_MEMORY_GROWTH}); ${wrong} had a wrong status`,
    growth <= MOST_MEMORY_GROWTH && wrong === 0,
  );
}

try {
  console.log(
    `${snapshot.vehicles.length} vehicles, ${OPEN_ORDERS} open orders, ${snapshot.orders.length - OPEN_ORDERS} more aboard`,
  );
  await measureOverhead();
  await measureOverload(await measureCapacity());
  await measureMemory();
} finally {
  server.child.kill();
  rmSync(folder, { recursive: true });
}
