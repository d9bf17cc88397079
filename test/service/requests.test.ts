import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, describe, expect, test } from "vitest";
import { drawVroomProblem } from "../../bench/days/vroom-problem.js";
import { buildInstance, createDispatcher, readNetwork, solve, solveVroom } from "../../dist/index.js";
import { TINY } from "../support/tiny-day.js";
import { trainedContent } from "../support/trained.js";
import {
  asJson,
  DAY,
  DEFAULTS,
  JSON_HEADERS,
  libraryAnswer,
  openService,
  plant,
  SNAPSHOT,
  serviceForTest,
} from "./support.js";

const BODY_BYTES = 2 ** 20;
const parameters = { dockingSeconds: 900, changeCost: 5, standby: 0 };
const service = await openService({
  settings: { parameters, threads: 2 },
  limits: { bodyBytes: BODY_BYTES, workerHeapMegabytes: 256 },
});
afterAll(service.stop);

const description = (await service.call("GET", "/openapi.json")).body;
const ajv = new Ajv2020({ keywords: Object.keys(description), strictTuples: false, allowUnionTypes: true });
ajv.addSchema(description, "api");
const faultsAgainst = ({ content }, value) => {
  const validate = ajv.getSchema(`api${content["application/json"].schema.$ref}`);
  return validate(value) ? [] : validate.errors;
};

/** Every answer is held to the description, and so is every request that is served. */
async function post(kind: string, data: unknown) {
  const answer = await service.post(kind, data);
  const { requestBody, responses } = description.paths[`/v1/${kind}`].post;
  expect(faultsAgainst(responses[answer.status], answer.body)).toEqual([]);
  if (answer.status === 200 && !Buffer.isBuffer(data)) expect(faultsAgainst(requestBody, asJson(data))).toEqual([]);
  return answer;
}

const byLibrary = (snapshot, asked = {}, memory = undefined) =>
  libraryAnswer(snapshot, { threads: 2, ...asked, parameters: { ...parameters, ...asked.parameters } }, memory);
const withOrder = (changes) => ({ ...SNAPSHOT, orders: [{ ...SNAPSHOT.orders[0], ...changes }] });
const { memory } = await byLibrary(SNAPSHOT);

describe("vroom", () => {
  const problem = drawVroomProblem(1, { tasks: 12, vehicles: 3, chance: 1 });

  test("gives the library's answer", async () => {
    const { body } = await post("vroom", { ...problem, settings: { seed: 3, threads: 1 } });
    const { routes, unassigned } = await solveVroom(problem, { seed: 3, threads: 1, effort: DEFAULTS.effort });
    expect(body).toMatchObject({ code: 0, routes, unassigned });
  });

  test("refuses with VROOM's code, within the server's limits", async () => {
    const jobs = Array.from({ length: 600 }, (_, id) => ({ id, location: [id / 100, 50] }));
    for (const [request, status, error] of [
      [{ ...problem, jobs: [{ id: "one" }] }, 400, 'request: jobs[0].id is "one"'],
      [{ ...problem, settings: { seconds: 101 } }, 400, "this server's limit"],
      [{ vehicles: [{ id: 1, start: [0, 50] }], jobs, settings: { speed: 50 } }, 413, "600 places; the limit is 512"],
    ] as const) {
      expect(await post("vroom", request)).toMatchObject({
        status,
        body: { code: 2, error: expect.stringContaining(error) },
      });
    }
  });
});

test("a quote is the library's, with a new site as its description says", async () => {
  const routes = plant.network.factories.map(({ id }) => ({ from: id, to: "Fair", distanceKm: 9, seconds: 900 }));
  const snapshot = { ...SNAPSHOT, factories: [{ id: "Fair", ports: null }], routes };
  const settings = { promiseSeconds: 900 };
  const order = { id: "new", pickup: "Plant", delivery: "Fair", pallets: 1 };
  const library = await createDispatcher(plant.network, { ...DEFAULTS, ...settings, parameters }, memory);
  const wanted = library.quote(snapshot, order);
  expect(wanted).toMatchObject({ servedBy: "fleet", promisedBy: wanted.deliveryAt + 900 });
  const asked = { snapshot, memory, settings: { ...settings, threads: 1, seed: 9 } };
  expect((await post("quote", { ...asked, order })).body).toEqual(wanted);
  expect((await post("dispatch", asked)).body.orders[0]).toHaveProperty("promisedBy");
  expect((await post("quote", asked)).body.message).toContain("order is missing");
  expect((await post("quote", { ...asked, order: { ...order, pallets: -1 } })).body.message).toContain("pallets is -1");
});

describe("dispatch", () => {
  test("takes amounts, capacities and a loading order, as its description says", async () => {
    const vehicles = SNAPSHOT.vehicles.map((vehicle) => ({ ...vehicle, loading: "any", capacities: { ldm: 7.2 } }));
    const snapshot = { ...withOrder({ pallets: 0, smallPallets: 0, boxes: 0, amounts: { ldm: 8 } }), vehicles };
    const { body } = await post("dispatch", { snapshot });
    expect(body.unassigned).toMatchObject([{ reason: expect.stringMatching(/holds an item of 8 ldm$/) }]);
    expect(JSON.stringify(description)).toContain('"capacities":{"type":"object"');
    expect((await post("dispatch", { snapshot: withOrder({ amounts: { ldm: -1 } }) })).status).toBe(400);
  });

  test("takes a driver's hours and answers with pauses, as its description says", async () => {
    const [vehicle] = SNAPSHOT.vehicles;
    const driver = { breakAfterSeconds: 3600, drivenSinceBreakSeconds: 3300, breakEndedAt: -600, loaded: [] };
    const onRoad = { at: null, destination: { factory: vehicle.at, arrivesAt: SNAPSHOT.now + 600 } };
    const snapshot = { ...withOrder({}), vehicles: [{ ...vehicle, ...driver, ...onRoad }] };
    const [stop] = (await post("dispatch", { snapshot })).body.routes[0].stops;
    expect(stop.pauses).toEqual([{ kind: "break", startsAt: SNAPSHOT.now + 300, endsAt: SNAPSHOT.now + 3000 }]);
    const next = { ...snapshot, vehicles: [{ ...snapshot.vehicles[0], destination: stop }] };
    expect((await post("dispatch", { snapshot: next })).body.routes[0].stops[0]).toEqual(stop);
  });

  test("gives the library's answers, whatever its worker did before", async () => {
    const later = { ...SNAPSHOT, now: 25_800, vehicles: SNAPSHOT.vehicles.slice(0, 2) };
    const requests = [
      { snapshot: SNAPSHOT },
      { snapshot: later, memory },
      { snapshot: SNAPSHOT, settings: { seed: 7, effort: 0.05, parameters: { dockingSeconds: 60, standby: 1 } } },
      { snapshot: withOrder({ pickup: "Nowhere" }), memory: null, settings: null },
      { snapshot: later, settings: { engine: "ts", threads: 1, parameters: { changeCost: 0 } } },
    ];
    const wanted = await Promise.all(
      requests.map((each) => byLibrary(each.snapshot, each.settings ?? {}, each.memory)),
    );
    expect(new Set(wanted.map((answer) => JSON.stringify(answer))).size).toBe(requests.length);
    expect(wanted[1].orders.some(({ was }) => was) && wanted[1].unassigned.some(({ was }) => was)).toBe(true);
    for (const index of [0, 1, 2, 3, 4, 2, 1, 0]) {
      expect((await post("dispatch", requests[index])).body).toEqual(wanted[index]);
      expect((await post("dispatch", { snapshot: SNAPSHOT, settings: { timeLimitSeconds: 0 } })).status).toBe(200);
      if (index === 2) expect((await post("dispatch", { snapshot: { now: 0 } })).status).toBe(400);
    }
  });

  test("gives another policy only the server's parameters that it takes", async () => {
    const wanted = await libraryAnswer(SNAPSHOT, {
      policy: "paper",
      parameters: { dockingSeconds: 900, changeCost: 5 },
    });
    expect((await post("dispatch", { snapshot: SNAPSHOT, settings: { policy: "paper", threads: 1 } })).body).toEqual(
      wanted,
    );
  });

  test("answers in ISO times, in the request's zone", async () => {
    const order = { id: "ő-1", pallets: 1, pickup: "Plant", delivery: "Yard", createdAt: "2026-03-02T03:00:00Z" };
    const snapshot = { ...SNAPSHOT, now: order.createdAt, orders: [{ ...order, dueAt: "2026-03-02T09:00:00Z" }] };
    const settings = { timeZone: "Europe/Budapest" };
    const { body } = await post("dispatch", { snapshot, settings });
    expect(body).toEqual(await byLibrary(snapshot, settings));
    expect(body.orders[0].pickupAt).toMatch(/^2026-03-02T05:/);
  });

  test.each(["utf8", "utf16le"])("reads %s with a byte-order mark", async (encoding) => {
    const snapshot = withOrder({ id: '"[[[[[[[[[[[[[[[[[[[[\\' });
    const { body } = await post("dispatch", Buffer.from(`\ufeff${JSON.stringify({ snapshot })}`, encoding));
    expect(body).toEqual(await byLibrary(snapshot));
  });

  test("uses the server's trained file, for the policy that takes it", async () => {
    const [network, trained] = [await readNetwork(TINY), trainedContent()];
    const [pickup, delivery] = network.factories.map(({ id }) => id);
    const vehicles = [{ id: "T", capacity: 15, at: delivery, carrying: [], destination: null }];
    const snapshot = {
      now: 600,
      vehicles,
      orders: [{ id: "A", pallets: 1, pickup, delivery, createdAt: 0, dueAt: 9000 }],
    };
    const { post } = await serviceForTest({ network, settings: { trained } });
    for (const settings of [{ trained }, { policy: "myopic" }]) {
      const { body } = await post("dispatch", { snapshot, settings: { policy: settings.policy } });
      expect(body).toEqual(await libraryAnswer(snapshot, settings, undefined, network));
    }
  });
});

describe("solve", () => {
  test.each([{}, { hard: true, fewestVehicles: true, seed: 3 }])(
    "gives the library's plan with %j",
    async (settings) => {
      const given = { effort: DEFAULTS.effort, threads: 2, parameters: { dockingSeconds: 900 }, ...settings };
      const {
        visits,
        settings: _,
        wallSeconds,
        ...wanted
      } = await solve(buildInstance({ ...DAY, network: plant.network }), given);
      expect((await post("solve", { ...DAY, settings })).body).toEqual(asJson({ ...wanted, interrupted: false }));
    },
  );

  test("plans a job, whose missing end is null", async () => {
    const orders = [{ id: "job", pallets: 1, pickup: null, delivery: DAY.orders[0].delivery }];
    const { body } = await post("solve", { ...DAY, orders });
    expect(body.routes.flatMap(({ stops }) => stops).flatMap(({ unload, load }) => [...unload, ...load])).toEqual([
      "job-1",
    ]);
  });

  test("gives its best plan when the server's time limit ends the search", async () => {
    const { post } = await serviceForTest({
      settings: { timeLimitSeconds: 0.1 },
      limits: { effort: 10_000, workSeconds: 60 },
    });
    const { body } = await post("solve", { ...DAY, settings: { effort: 10_000 } });
    expect(body).toMatchObject({ interrupted: true, unassigned: [{ reason: "no vehicle has crane" }] });
  });
});

describe("bad input", () => {
  const asking = (settings) => ({ snapshot: SNAPSHOT, settings });
  const remembering = (changes) => ({ snapshot: SNAPSHOT, memory: { ...memory, ...changes } });

  test.each([
    ["dispatch", { snapshot: withOrder({ dueAt: "noon" }) }, 'orders[0].dueAt is "noon"'],
    ["dispatch", {}, "snapshot is missing"],
    ["dispatch", [], "the top level is a list of 0"],
    ["dispatch", { snapshot: SNAPSHOT, network: "../x" }, 'network is "../x"; expected only the keys'],
    ["dispatch", asking({ trained: "trained.json" }), 'settings.trained is "trained.json"; expected only the keys'],
    ["dispatch", asking({ policy: "./mine.js" }), 'settings.policy is "./mine.js"'],
    [
      "dispatch",
      asking({ timeLimitSeconds: 101 }),
      "timeLimitSeconds is 101; expected seconds from 0 to 100, which is",
    ],
    ["dispatch", asking({ threads: 3 }), "settings.threads is 3"],
    ["dispatch", asking({ effort: 101 }), "settings.effort is 101"],
    ["dispatch", asking({ parameters: { changeCost: -1 } }), "settings.parameters.changeCost is -1"],
    ["dispatch", remembering({ now: "x" }), 'memory: now is "x"'],
    ["dispatch", remembering({ version: 99 }), "version 99"],
    ["dispatch", { snapshot: SNAPSHOT, memory: "memory.json" }, 'memory is "memory.json"'],
    ["solve", { ...DAY, settings: { seconds: 101 } }, "settings.seconds is 101"],
    ["solve", { ...DAY, settings: { parameters: { standby: 1 } } }, "settings.parameters.standby is 1"],
    ["solve", { ...DAY, vehicles: [] }, "vehicles is a list of 0"],
  ])("%s refuses what the description refuses: %#", async (kind, data, message) => {
    expect(await post(kind, data)).toMatchObject({ status: 400, body: { message: expect.stringContaining(message) } });
    expect(faultsAgainst(description.paths[`/v1/${kind}`].post.requestBody, data)).not.toEqual([]);
  });

  test.each([
    ["dispatch", "", 400, "request is empty"],
    ["dispatch", '{"snapshot":\n NaN}', 400, 'line 2, column 2: not valid JSON: found "NaN"'],
    ["dispatch", '{"snapshot": {"now": 0}, "__proto__": {}}', 400, "__proto__ is an object"],
    ["dispatch", Buffer.from('{"\xe9": 1}', "latin1"), 400, "not UTF-8"],
    ["dispatch", `${"[".repeat(16)}${"]".repeat(16)}`, 400, "the top level is a list"],
    ["dispatch", "[".repeat(BODY_BYTES), 400, "column 17: nested more than 16 deep"],
    ["dispatch", asking({ timeZone: "Mars" }), 400, 'timeZone is "Mars"'],
    ["dispatch", asking({ policy: "paper", parameters: { standby: 1 } }), 400, '"standby" does not apply'],
    [
      "dispatch",
      remembering({ networkDigest: 1, seenSites: [[0, "Mars"]], orders: [] }),
      400,
      "a network with other factories",
    ],
    ["solve", { ...DAY, orders: withOrder({ pickup: "plant" }).orders }, 400, 'orders[0].pickup is "plant"'],
    ["solve", { ...DAY, orders: [DAY.orders[0], DAY.orders[0]] }, 400, 'orders[1].id is "4401"'],
    ["dispatch", " ".repeat(BODY_BYTES + 1), 413, `over ${BODY_BYTES} bytes`],
    ["dispatch", " ".repeat(20 * BODY_BYTES), 413, `over ${BODY_BYTES} bytes`],
    ["dispatch", Array(300_000).fill(0), 413, "over 262144 values"],
    ["solve", { ...DAY, orders: Array(3).fill(withOrder({ id: "x".repeat(200), boxes: 9000 }).orders[0]) }, 413, "ids"],
  ])("%s refuses what no schema describes: %#", async (kind, data, status, message) => {
    expect(await post(kind, data)).toMatchObject({ status, body: { message: expect.stringContaining(message) } });
  });

  test.each([
    ["POST", "/v1/solve", { ...JSON_HEADERS, "transfer-encoding": "chunked" }, " ".repeat(2 * BODY_BYTES), 413],
    ["POST", "/v1/solve", { "content-type": "text/plain" }, "{}", 415],
    ["POST", "/v1/solve", { "content-type": "text/plain; application/json" }, "{}", 415],
    ["POST", "/v1/solve", {}, "", 415],
    ["POST", "/v1/solve", { ...JSON_HEADERS, "content-encoding": "gzip" }, "{}", 415],
    ["POST", "/v1/solve?x=1", { "content-type": "Application/JSON; charset=utf-8" }, JSON.stringify(DAY), 200],
    ["GET", "/v1/solve", {}, undefined, 405],
    ["POST", "/healthz", JSON_HEADERS, "{}", 405],
    ["GET", "/v2/solve", {}, undefined, 404],
    ["GET", "/%zz", {}, undefined, 404],
  ])("%s %s with %j", async (method, path, headers, body, status) => {
    expect((await service.call(method, path, { headers, body })).status).toBe(status);
  });
});

test("a public validator accepts the description, and would not accept any", async () => {
  const validator = new Validator();
  expect(await validator.validate(asJson(description))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect((await validator.validate({ ...description, info: {} })).valid).toBe(false);
  for (const schema of Object.values(description.components.schemas)) expect(ajv.validateSchema(schema)).toBe(true);
  const health = await service.call("GET", "/healthz");
  expect(faultsAgainst(description.paths["/healthz"].get.responses[200], health.body)).toEqual([]);
});

test("metrics count requests in Prometheus's format, and hold no client's text", async () => {
  const series = [
    'dockroute_requests_total{route="other",status="404"}',
    'dockroute_request_duration_seconds_bucket{le="+Inf",route="/healthz"}',
  ];
  const before = await Promise.all(series.map(service.metric));
  for (const path of ["/secret-1", "/secret-2", "/healthz?secret"]) await service.call("GET", path);
  await service.until(series[0], before[0] + 2);
  await service.until(series[1], before[1] + 1);
  const { headers, body } = await service.call("GET", "/metrics");
  expect(headers["content-type"]).toMatch(/^text\/plain; version=0\.0\.4/);
  expect(body).not.toContain("secret");
  expect(body).toMatch(/^((# HELP \w+ .+|# TYPE \w+ (counter|gauge|histogram)|\w+(\{.+\})? [\d.e-]+)?\n)+$/);
  expect(service.log).toEqual([]);
});

test("a request to solve gives the first day, if its shifts name weekdays", async () => {
  const day = { ...DAY, vehicles: DAY.vehicles.map((vehicle) => ({ ...vehicle, workDays: "Mon-Fri" })) };
  expect(JSON.stringify((await post("solve", day)).body)).toContain("give firstDay");
  const { routes } = (await post("solve", { ...day, firstDay: "2027-01-10", timeZone: "Europe/Berlin" })).body;
  const starts = routes.flatMap(({ stops }) => stops.map(({ startsAt }) => startsAt));
  expect(Math.floor(Math.min(...starts) / 86_400)).toBe(1);
});

test("a request to solve gives its start, its traffic and its driving rules", async () => {
  const day = {
    vehicles: [{ id: "T", capacity: 18, startFactory: "Warehouse", speedFactor: 0.1 }],
    orders: [{ id: "A", pallets: 1, pickup: "Warehouse", delivery: "Plant", createdAt: 0 }],
  };
  const stopsWith = async (others) => (await post("solve", { ...day, ...others })).body.routes[0].stops;
  const traffic = [{ from: 0, to: 0, factor: 2 }];
  const [pickup, { drivingSeconds }] = await stopsWith({ startsAt: 36_000 });
  expect(pickup.startsAt).toBe(36_000);
  const [, slow] = await stopsWith({ traffic, drivingRules: "eu" });
  expect([slow.drivingSeconds, slow.pauses[0].kind]).toEqual([2 * drivingSeconds, "break"]);
  const { body } = await post("solve", { ...day, traffic: [...traffic, ...traffic] });
  expect(body.message).toMatch(/^request: traffic\[1\].*does not overlap/);
});
