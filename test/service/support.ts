import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { seriesIn, spawnServer } from "../../bench/serve/server-process.js";
import { createDispatcher, readInstance } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { resolveLimits } from "../../dist/service/limits.js";
import { startService } from "../../dist/service/service.js";
import { resolveSettings } from "../../dist/settings/settings.js";

export const PLANT = packageFile("instances/plant");
export const plant = await readInstance(PLANT);
export const DEFAULTS = { effort: 0.02, threads: 1, timeLimitSeconds: 100 };
export const JSON_HEADERS = { "content-type": "application/json" };

const byId = (index: number) => plant.network.factories[index].id;

/** The bundled plant's day as a request to solve, and as a first snapshot. */
export const DAY = {
  vehicles: plant.vehicles.map((vehicle) => ({
    ...vehicle,
    startFactory: byId(vehicle.startFactory),
    endFactoryId: byId(vehicle.endFactoryId ?? 0),
  })),
  orders: plant.orders.map((order) => ({ ...order, pickup: byId(order.pickup), delivery: byId(order.delivery) })),
};
export const SNAPSHOT = {
  now: 25_200,
  vehicles: DAY.vehicles.map(({ startFactory, ...rest }) => ({
    ...rest,
    at: startFactory,
    carrying: [],
    destination: null,
  })),
  orders: DAY.orders.map((order) => ({ ...order, createdAt: 0 })),
};
/** Keeps a worker until its client leaves. */
export const ENDLESS = { ...DAY, settings: { seconds: DEFAULTS.timeLimitSeconds } };

export const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

export async function libraryAnswer(snapshot, settings = {}, memory = undefined, network = plant.network) {
  const dispatcher = await createDispatcher(network, { ...DEFAULTS, ...settings }, memory);
  const answer = { ...dispatcher.plan(snapshot), memory: dispatcher.memory() };
  dispatcher.close();
  return asJson(answer);
}

export function clientOf(url: string, usualHeaders = {}) {
  async function call(method: string, path: string, { body = undefined, headers = {}, signal = undefined } = {}) {
    const sent = request(url, { method, path, headers: { ...usualHeaders, ...headers }, signal, agent: false });
    const [response] = await once(sent.end(body), "response");
    // A connection that is closed after a whole answer is no fault.
    sent.on("error", () => {});
    const content = await text(response);
    const isJson = content !== "" && response.headers["content-type"]?.startsWith("application/json");
    return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(content) : content };
  }
  const metric = async (series: string) => seriesIn((await call("GET", "/metrics")).body, series);
  return {
    url,
    call,
    metric,
    post(kind: string, data: unknown, signal?: AbortSignal) {
      const body = typeof data === "string" || Buffer.isBuffer(data) ? data : JSON.stringify(data);
      return call("POST", `/v1/${kind}`, { body, headers: JSON_HEADERS, signal });
    },
    until: (series: string, value: number) => expect.poll(() => metric(series), { timeout: 60_000 }).toBe(value),
    /** For what an HTTP client would not do. */
    async socket(sent = "") {
      const socket = connect(Number(new URL(url).port), "127.0.0.1");
      onTestFinished(() => void socket.destroy());
      await once(socket, "connect");
      socket.on("error", () => {}).write(sent);
      return socket;
    },
  };
}

export const postHead = (kind: string, length: number) =>
  `POST /v1/${kind} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n\r\n`;

/** A server in this process, with one worker unless `limits` say otherwise. */
export async function openService({ limits = {}, settings = {}, token = undefined, network = plant.network } = {}) {
  const { parameters = {}, timeZone, ...others } = settings;
  const defaults = { ...resolveSettings({ ...DEFAULTS, ...others }), parameters, timeZone };
  const log: string[] = [];
  const service = await startService({
    network,
    defaults,
    limits: { ...resolveLimits({ workers: 1 }, defaults), ...limits },
    address: "127.0.0.1",
    port: 0,
    token,
    log: (message) => log.push(message),
  });
  return { ...clientOf(service.url, token ? { authorization: `Bearer ${token}` } : {}), log, stop: service.stop };
}

export async function serviceForTest(options = {}) {
  const service = await openService(options);
  onTestFinished(service.stop);
  return service;
}

export async function processForTest(flags: string[], token = "") {
  const server = await spawnServer(["--network", PLANT, "--workers", "1", ...flags], token);
  onTestFinished(() => void server.child.kill("SIGKILL"));
  return { ...server, ...clientOf(server.url, token ? { authorization: `Bearer ${token.trim()}` } : {}) };
}
