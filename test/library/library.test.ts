import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  buildInstance,
  buildNetwork,
  InputError,
  InvalidPlanError,
  readInstance,
  run,
  simulate,
} from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { outputOf } from "../support/installed.js";
import { BOTTLENECK, bestTinyPolicy, TINY } from "../support/tiny-day.js";

const tiny = await readInstance(TINY);
const lanes = [
  ["Depot", "Mill", 10],
  ["Depot", "Harbour", 25],
  ["Mill", "Harbour", 20],
];
const networkData = () => ({
  factories: [
    { id: "Depot", ports: 2 },
    { id: "Mill", ports: 1 },
    { id: "Harbour", ports: 2 },
  ],
  routes: lanes.flatMap(([a, b, distanceKm]) =>
    [
      [a, b],
      [b, a],
    ].map(([from, to]) => ({ from, to, distanceKm, seconds: 120 * distanceKm })),
  ),
});
const instanceData = () => ({
  network: buildNetwork(networkData()),
  vehicles: [
    { id: "V_1", capacity: 15 },
    { id: "V_2", capacity: 15, startFactory: "Mill" },
  ],
  orders: [
    { id: "A", pickup: "Mill", delivery: "Depot", pallets: 15, createdAt: 300, dueAt: 7200 },
    {
      id: "B",
      pickup: "Mill",
      delivery: "Harbour",
      pallets: 10,
      smallPallets: 2,
      boxes: 4,
      createdAt: 480,
      dueAt: 12000,
    },
  ],
});

describe("the manual's examples", () => {
  const manual = readFileSync(packageFile("docs/library.md"), "utf8");
  const [policy] = [...manual.matchAll(/```ts\n(.*?)```/gs)].map((match) => match[1]);

  test("the custom policy finishes the day", () => {
    expect(outputOf(policy)).toMatch(/^mine \d+, paper \d+\n$/);
  });

  test("the live loop prints what the manual says", () => {
    const [, live] = /```ts\n(.*?)```/s.exec(readFileSync(packageFile("docs/live.md"), "utf8"));
    const printed = [...live.matchAll(/^console.log.*; \/\/ (.*\n)/gm)].map((match) => match[1]);
    expect(outputOf(live)).toBe(printed.join(""));
  });
});

test("importing prints nothing and leaves the process as it was", () => {
  const source = `const look = () => [process.eventNames(), Object.keys(globalThis), process.exitCode].join();
    const before = look();
    await import("dockroute");
    console.log(look() === before);`;
  expect(outputOf(source)).toBe("true\n");
});

describe("an instance built in memory", () => {
  test("plays as the same one read from tables", async () => {
    const built = buildInstance(instanceData());
    expect([built.orders, built.network.seconds, built.network.metres]).toEqual([
      tiny.orders,
      tiny.network.seconds,
      tiny.network.metres,
    ]);
    expect((await simulate(built, bestTinyPolicy)).score).toBe(3015);
  });

  test.each([
    [(data) => (data.factories[1].ports = 0), "network: factories[1].ports is 0; expected a whole number from 1"],
    [
      (data) => (data.routes[2].to = "harbour"),
      'routes[2].to is "harbour"; expected the id of a site; did you mean "Harbour"?',
    ],
    [(data) => (data.routes[0].distanceKm = -1), "routes[0].distanceKm is -1; expected a distance"],
    [(data) => (data.routes[0].seconds = "60"), 'routes[0].seconds is "60"; expected a number'],
  ])("has its network checked: %#", (edit, message) => {
    const data = networkData();
    edit(data);
    expect(() => buildNetwork(data)).toThrow(message);
  });

  test.each([
    [(data) => (data.orders[1].id = "A"), 'instance: orders[1].id is "A"; expected an id that is not repeated'],
    [(data) => (data.orders[0].box = 1), "orders[0].box is 1; expected only the keys"],
    [(data) => (data.orders[0].pallets = Number.NaN), "orders[0].pallets is NaN"],
    [(data) => (data.orders[0].createdAt = 1_700_000_000), "orders[0].createdAt is 1700000000; expected a time"],
    [(data) => (data.vehicles = []), "vehicles is a list of 0"],
    [(data) => (data.network = networkData()), "network is an object; expected a network from buildNetwork"],
    [
      (data) => (data.network = buildNetwork({ ...networkData(), routes: [] })),
      'expected a route from "Mill" to "Depot"',
    ],
  ])("is checked: %#", (edit, message) => {
    const data = instanceData();
    edit(data);
    expect(() => buildInstance(data)).toThrow(message);
  });
});

test("a run reports progress and stops at an abort", async () => {
  const controller = new AbortController();
  const times = [];
  const onProgress = ({ now }) => times.push(now) === 3 && controller.abort();
  const running = run(
    await readInstance(BOTTLENECK),
    { policy: "paper", threads: 1 },
    { onProgress, signal: controller.signal },
  );
  await expect(running).rejects.toMatchObject({ name: "AbortError" });
  expect(times).toEqual([600, 1200, 1800]);
});

test("a policy may go on editing a plan that it has returned", async () => {
  const plans = [];
  const day = await simulate(tiny, { decide: (state) => plans[plans.push(bestTinyPolicy.decide(state)) - 1] });
  for (const stop of plans.flat(2)) stop.load.length = 0;
  expect(day.epochs[0].plan[0][0].load).toHaveLength(15);
});

test("rules can be changed one at a time", async () => {
  expect((await simulate(tiny, bestTinyPolicy, { rules: { dockingSeconds: 0 } })).score).toBe(15);
});

test("a caller's mistakes get clear errors", async () => {
  await expect(run(tiny, { timeLimit: 1 })).rejects.toThrow('"timeLimit" is not a setting');
  await expect(run(tiny, {}, { rules: { dockingSeconds: 0 } })).rejects.toThrow("takes the rules in its settings");
  await expect(run(tiny, {}, { signal: new AbortController() })).rejects.toThrow("expected an AbortSignal");
  await expect(simulate(tiny, bestTinyPolicy, { dockingSeconds: 0 })).rejects.toThrow("dockingSeconds is 0; expected");
  await expect(run(readInstance(TINY))).rejects.toThrow(InputError);
  await expect(simulate(tiny, "paper")).rejects.toThrow("for a built-in policy, use run()");
  await expect(simulate(tiny, bestTinyPolicy, { rules: { epochSeconds: 0 } })).rejects.toThrow("epochSeconds is 0");
  await expect(simulate(tiny, { decide: () => [[{ factory: 0, load: [] }], []] })).rejects.toThrow(
    "[0][0].unload is missing",
  );
  await expect(simulate(tiny, { decide: () => [[], []] })).rejects.toThrow(InvalidPlanError);
});
