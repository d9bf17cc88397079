// What the HTTP service adds to a decision, how it bears five times its capacity, and whether its memory stays level.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { readNetwork } from "../../dist/index.js";
import { createEngine } from "../../dist/planners/create-policy.js";
import { MemoryFormat } from "../../dist/planners/live/dispatcher-memory.js";
import { resolveLiveSettings } from "../../dist/planners/live/live-settings.js";
import { planSnapshot } from "../../dist/planners/live/plan-snapshot.js";
import { median } from "../numbers.js";
import { busyMoment, type Moment } from "./busy-moment.js";
import { Client } from "./client.js";
import { spawnServer } from "./server-process.js";

export interface LoadSize {
  readonly vehicles: number;
  readonly openOrders: number;
  readonly decisions: number;
  readonly overloadSeconds: number;
  readonly requests: number;
}

/** Times are in milliseconds. */
export interface LoadFigures {
  readonly decision: number;
  readonly added: number;
  readonly health: { readonly median: number; readonly slowest: number };
  /** In the second fifth of the requests, when the server has warmed up, and in the last. */
  readonly megabytes: number[];
}

export const OVERLOAD = 5;
/** What the service adds does not depend on the search, and a short one hides it least. */
const EFFORT = 0.002;
const WARM_UP_SHARE = 1.5;

/** The library has its memory open and its engine ready. The service's time includes the client's JSON both ways. */
async function measureOverhead(
  client: Client,
  { snapshot, memory }: Moment,
  folder: string,
  decisions: number,
): Promise<Pick<LoadFigures, "decision" | "added">> {
  const network = await readNetwork(folder);
  const settings = resolveLiveSettings({ effort: EFFORT, threads: 1, timeLimitSeconds: 10 }, network);
  const planning = { engine: await createEngine("wasm", 1), network, settings };
  const past = new MemoryFormat(network).open(memory);
  const [library, added]: number[][] = [[], []];
  for (let round = -WARM_UP_SHARE * decisions; round < decisions; round++) {
    const startedAt = performance.now();
    const { plan } = planSnapshot(planning, snapshot, past);
    const plannedAt = performance.now();
    const answer = JSON.parse(String((await client.call("/v1/dispatch", JSON.stringify({ snapshot, memory }))).bytes));
    if (round >= 0) {
      added.push(performance.now() - plannedAt - (plannedAt - startedAt));
      library.push(plannedAt - startedAt);
    } else if (!isDeepStrictEqual(answer.routes, JSON.parse(JSON.stringify(plan.routes)))) {
      throw new Error("the service's routes are not the library's");
    }
  }
  return { decision: median(library), added: median(added) };
}

/** In decisions a second. */
async function measureCapacity(client: Client, body: Buffer, seconds: number): Promise<number> {
  const startedAt = performance.now();
  let answered = 0;
  await client.keepBusy(async () => {
    if ((await client.call("/v1/dispatch", body)).status === 200) answered++;
    return performance.now() - startedAt < 1000 * seconds;
  });
  return (1000 * answered) / (performance.now() - startedAt);
}

async function measureOverload(client: Client, body: Buffer, overloadSeconds: number): Promise<LoadFigures["health"]> {
  const capacity = await measureCapacity(client, body, overloadSeconds / 3);
  const statuses: Promise<number>[] = [];
  const healthTimes: Promise<number>[] = [];
  const startedAt = performance.now();
  for (let seconds = 0; seconds < overloadSeconds; seconds = (performance.now() - startedAt) / 1000) {
    while (statuses.length < OVERLOAD * capacity * seconds)
      statuses.push(client.call("/v1/dispatch", body).then(({ status }) => status));
    const askedAt = performance.now();
    healthTimes.push(
      client.call("/healthz").then(({ status }) => (status === 200 ? performance.now() - askedAt : Infinity)),
    );
    await sleep(10);
  }
  const all = await Promise.all(statuses);
  const [served, refused] = [200, 503].map((wanted) => all.filter((status) => status === wanted).length);
  if (served === 0 || refused === 0 || served + refused < all.length)
    throw new Error(`of ${all.length} requests under overload, ${served} got 200 and ${refused} got 503`);
  const times = await Promise.all(healthTimes);
  return { median: median(times), slowest: Math.max(...times) };
}

/** One request in fifty is bad, and one is a small day to solve: each makes a worker take a new engine. */
async function measureMemory(
  client: Client,
  { snapshot, memory }: Moment,
  body: Buffer,
  requests: number,
): Promise<number[]> {
  const bad = JSON.stringify({ snapshot: { ...snapshot, now: -1 }, memory });
  const orders = snapshot.orders.slice(-10).map(({ delivered: _delivered, ...order }) => order);
  const day = JSON.stringify({ vehicles: [{ id: "T", capacity: 15 }], orders });
  const others = [
    { path: "/v1/dispatch", payload: bad, status: 400 },
    { path: "/v1/solve", payload: day, status: 200 },
  ];
  const megabytes: number[] = [];
  let [sent, wrong] = [0, 0];
  await client.keepBusy(async () => {
    if (sent >= requests) return false;
    const number = sent++;
    const { path, payload, status } = others[number % 50] ?? { path: "/v1/dispatch", payload: body, status: 200 };
    if ((await client.call(path, payload)).status !== status) wrong++;
    if (number % 10 === 0) megabytes.push((await client.metric("process_resident_memory_bytes")) / 1e6);
    return true;
  });
  if (wrong > 0) throw new Error(`${wrong} of ${sent} requests got a wrong status`);
  return [1, 4].map((fifth) =>
    median(megabytes.slice((fifth * megabytes.length) / 5, ((fifth + 1) * megabytes.length) / 5)),
  );
}

export async function loadTest(size: LoadSize, folder: string): Promise<LoadFigures> {
  const moment = await busyMoment(size.vehicles, size.openOrders);
  const body = Buffer.from(JSON.stringify({ snapshot: moment.snapshot, memory: moment.memory }));
  writeInstance(folder, moment.instance);
  const server = await spawnServer(["--network", folder, "--effort", String(EFFORT)]);
  const client = new Client(server.url);
  try {
    return {
      ...(await measureOverhead(client, moment, folder, size.decisions)),
      health: await measureOverload(client, body, size.overloadSeconds),
      megabytes: await measureMemory(client, moment, body, size.requests),
    };
  } finally {
    server.child.kill();
    await server.ended;
  }
}
