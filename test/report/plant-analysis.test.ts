import { expect, test } from "vitest";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { sumOf } from "../../src/pages/parts/analysis/numbers.js";
import { secondsIn, secondsOf, spanOf, stackAfter } from "../../src/pages/parts/analysis/routes.js";
import { bottleneckOf } from "../../src/pages/report/page/analysis/bottleneck.js";
import { aimlessRun } from "../support/aimless-policy.js";
import { shiftDaySolution } from "../support/shift-day.js";
import { analysed, inTurn, smallDay, solve } from "./support.js";

const HOUR = 3600;

function sentenceOf(solution) {
  const day = analysed(solution);
  return Object.values(bottleneckOf(day, day.runs[0]) ?? {}).join(": ");
}

test("on random days with every rule, what is drawn adds up to the totals", async () => {
  for (let seed = 0; seed < 25; seed++) {
    const solution = solutionOf(await aimlessRun(seed, { mixedLoads: seed >= 15 }));
    const [{ routes, docks, lateOrders, totals }] = analysed(solution).runs;
    const stops = routes.flat();
    expect(totals).toMatchObject({
      queuingSeconds: sumOf(docks, ({ queue }) => queue.total),
      waitingSeconds: sumOf(stops, (stop) => secondsIn(stop, "waiting")),
      overtimeSeconds: sumOf(stops, ({ overtime }) => sumOf(overtime, secondsOf)),
      tardinessSeconds: sumOf(lateOrders, (late) => late.lateSeconds),
      lateOrders: lateOrders.length,
    });
    for (const stop of stops) expect(sumOf(stop.phases, secondsOf)).toBe(secondsOf(spanOf(stop)));
    for (const { ports, portsInUse } of docks) expect(portsInUse.peak).toBeLessThanOrEqual(ports);
    for (const { order, pickup } of lateOrders) expect(pickup.load.map((item) => item.order)).toContain(order);
    for (const route of routes) expect(stackAfter(route, route.length)).toEqual([]);
    for (const { seconds } of lateOrders) expect(Math.min(...Object.values(seconds))).toBeGreaterThanOrEqual(0);
    expect(sentenceOf(solution)).not.toMatch(/NaN|undefined|-\d/);
  }
});

test("a late order's time starts when it is ready, and includes the wait at a closed gate", async () => {
  const solution = await shiftDaySolution();
  const [late] = analysed(solution).runs[0].lateOrders;
  expect(late.seconds).toEqual({ waiting: 0, queuing: 0, handling: 3000, driving: 1800, atGate: 6000, parked: 0 });
  expect(sentenceOf(solution)).toMatch(/^The bottleneck is the due times: .* all of the 1 h 00 min of lateness$/);
});

test("the bottleneck tells a day's end and resting vehicles from a lack of vehicles", async () => {
  const day = smallDay({ orders: [{ dueAt: 6 * HOUR + 60 }] });
  const factories = day.network.factories.map((factory) => ({ ...factory, closes: 2 * HOUR }));
  // It is sent only when the site has closed, and so loads on the next day.
  const closing = { ...day, network: { ...day.network, factories } };
  expect(sentenceOf(await solve(closing, inTurn(1, 2 * HOUR)))).toMatch(/^The bottleneck is the hours/);
  const vehicles = [{ ...day.vehicles[0], shiftStart: 6 * HOUR }];
  expect(sentenceOf(await solve({ ...day, vehicles }, inTurn(1)))).toMatch(
    /^The bottleneck is the wait for a vehicle: .* 0.0 of 1 vehicle stood parked and 1.0 were off shift$/,
  );
});
