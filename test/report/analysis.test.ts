import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runLabels } from "../../dist/pages/report/labels.js";
import { clock } from "../../dist/text/clock.js";
import { factoryNames } from "../../dist/text/factory-names.js";
import { stackAfter } from "../../src/pages/parts/analysis/routes.js";
import { Steps } from "../../src/pages/parts/analysis/steps.js";
import { hours, percent } from "../../src/pages/parts/format.js";
import { fleetAt } from "../../src/pages/parts/map/fleet.js";
import { bottleneckOf } from "../../src/pages/report/page/analysis/bottleneck.js";
import { analysed, crowdedDay, inTurn, smallDay, solve } from "./support.js";

const HOUR = 3600;
const sum = (values) => values.reduce((a, b) => a + b, 0);

test("a step function agrees with counting second by second", () => {
  const span = fc.tuple(fc.nat(40), fc.nat(15)).map(([from, length]) => ({ from, to: from + length }));
  fc.assert(
    fc.property(fc.array(span), span, (spans, { from, to }) => {
      const counts = Array.from({ length: 60 }, (_, time) => spans.filter((s) => s.from <= time && time < s.to).length);
      const steps = Steps.counting(spans);
      expect(counts.map((_, time) => steps.at(time))).toEqual(counts);
      expect([steps.peak, steps.total]).toEqual([Math.max(...counts), sum(counts)]);
      if (to > from) expect(steps.peakDuring({ from, to })).toBe(Math.max(...counts.slice(from, to)));
      expect(steps.totalDuring({ from, to })).toBe(sum(counts.slice(from, to)));
    }),
    { seed: 1 },
  );
});

test.each([1, 2, 3])("the analysis of a crowded day agrees with what the simulator showed (seed %i)", async (seed) => {
  const states = [];
  const decide = inTurn(3);
  const solution = await solve(crowdedDay(seed), (state) => {
    states.push(state);
    return decide(state);
  });
  const day = analysed(solution);
  const [run] = day.runs;
  const { totals, epochs } = solution;

  expect(totals.lateOrders).toBeGreaterThan(0);
  expect(run.lateOrders.length).toBe(totals.lateOrders);
  expect(sum(run.lateOrders.map((late) => late.lateSeconds))).toBe(totals.tardinessSeconds);
  for (const { seconds, delivery, order } of run.lateOrders) {
    expect(sum(Object.values(seconds))).toBe(delivery.arrivesAt - order.createdAt);
  }
  expect(sum(run.docks.map(({ queue }) => queue.total))).toBe(totals.queuingSeconds);

  for (const [epoch, { now, vehicles }] of states.entries()) {
    // A state comes before the decision, which may send a parked vehicle straight into its own factory's queue.
    const isJustSent = (stop) => stop.arrivesAt === now && vehicles[stop.vehicle].arrivedAt !== now;
    const justQueued = run.routes.flat().filter((stop) => isJustSent(stop) && stop.startsAt > now).length;
    expect(sum(run.docks.map(({ queue }) => queue.at(now))) - justQueued).toBe(epochs[epoch].waitingVehicles);
    const fleet = fleetAt(run, now);
    for (const [index, { at, leavesAt, destination, carrying }] of vehicles.entries()) {
      if (at === null) expect(fleet[index]).toMatchObject({ status: "driving", to: destination.factory });
      else if (leavesAt > now) expect(fleet[index]).toMatchObject({ from: at, to: at });
      const reached = run.routes[index].filter((stop) => stop.arrivesAt <= now && !isJustSent(stop));
      expect(stackAfter(run.routes[index], reached.length).map(({ id }) => id)).toEqual(carrying.map(({ id }) => id));
    }
  }
});

describe("a late order's time", () => {
  test("is split as by hand", async () => {
    // Both vehicles reach A at 600 s. A stop for one pallet takes 2,040 s, and the drive 600 s.
    const instance = smallDay({ vehicles: 2, orders: [{ dueAt: HOUR }, { dueAt: HOUR, createdAt: 100 }] });
    const [late, ...others] = analysed(await solve(instance, inTurn(1))).runs[0].lateOrders;
    expect([late.order.id, late.lateSeconds, others]).toEqual(["O2", 5280 - HOUR, []]);
    expect(late.seconds).toEqual({ waiting: 500, queuing: 2040, handling: 2040, driving: 600, atGate: 0, parked: 0 });
  });

  test("follows the last piece of a split order", async () => {
    const instance = smallDay({ vehicles: 2, orders: [{ pallets: 16, dueAt: HOUR }] });
    let pieces = null;
    const solution = await solve(instance, ({ openItems, vehicles }) => {
      pieces ??= [openItems.slice(0, 15), openItems.slice(15)];
      return pieces.map((piece, index) => {
        const delivery = { factory: 1, unload: piece.toReversed(), load: [] };
        if (openItems.includes(piece[0])) return [{ factory: 0, unload: [], load: piece }, delivery];
        return vehicles[index].carrying.length > 0 ? [delivery] : [];
      });
    });
    const [late, ...others] = analysed(solution).runs[0].lateOrders;
    expect([late.delivery.vehicle, others]).toEqual([1, []]);
    expect(late.seconds).toEqual({ waiting: 600, queuing: 5400, handling: 2040, driving: 600, atGate: 0, parked: 0 });
  });
});

describe("the bottleneck", () => {
  const sentenceFor = async (options, decide = inTurn(1)) => {
    const day = analysed(await solve(smallDay(options), decide));
    return Object.values(bottleneckOf(day, day.runs[0]) ?? {}).join(": ");
  };
  const due = (dueAt, orders = 1) => Array.from({ length: orders }, () => ({ dueAt }));

  test("is a dock where vehicles queue", async () => {
    // The fourth vehicle queues 6,120 s.
    expect(await sentenceFor({ vehicles: 4, orders: due(9000, 4) })).toBe(
      "The bottleneck is the doors at A: its one door was taken for 2 h 16 min with a queue of up to 3, " +
        "and the late order lost 1 h 42 min in a queue or held back while every door was taken",
    );
  });

  test("is the doors of several sites together", async () => {
    const orders = [0, 0, 0, 2, 2, 2].map((pickup) => ({ pickup, dueAt: 6000 }));
    expect(await sentenceFor({ vehicles: 6, driveSeconds: 60, orders })).toMatch(
      /^The bottleneck is the doors, above all at A/,
    );
  });

  test("is the wait for a vehicle, with the number left parked", async () => {
    expect(await sentenceFor({ vehicles: 3, orders: due(2 * HOUR) }, inTurn(1, 2 * HOUR))).toBe(
      "The bottleneck is the wait for a vehicle: the late order lost 2 h 00 min waiting with a door free, " +
        "while on average 3.0 of 3 vehicles stood parked",
    );
  });

  test("is the stops on the way, for an order that is loaded first and unloaded last", async () => {
    expect(await sentenceFor({ orders: due(9000, 3) }, inTurn(3))).toMatch(/^The bottleneck is the stops on the way/);
  });

  test("is absent if detours made an order late", async () => {
    // The first order is due after its direct drive would end, and goes by way of C.
    const orders = [{ dueAt: 7 * HOUR }, { delivery: 2, dueAt: 20 * HOUR }];
    expect(await sentenceFor({ orders, driveSeconds: 5 * HOUR }, inTurn(2))).toBe("");
  });

  test("is not the wait for a delivery's earliest time", async () => {
    // Both wait for hours at B's gate. Only the queue after that makes one late.
    const orders = due(10 * HOUR + 60, 2).map((order) => ({ ...order, deliveryWindows: [[10 * HOUR, order.dueAt]] }));
    expect(await sentenceFor({ vehicles: 2, orders })).toMatch(/^The bottleneck is the doors at B/);
  });

  test.each([
    [{ orders: due(2000) }, /^The bottleneck is the due times: .* at least 11 min of the 21 min of lateness$/],
    [
      { orders: due(2000), driveSeconds: 2 * HOUR },
      /^The bottleneck is the due times: the late order could not be on time/,
    ],
    [{ orders: due(0) }, /^The bottleneck is the due times/],
    [{ orders: due(HOUR), ports: 2 }, /^No order was late, and the doors were busiest at A: at most 1 of its 2 doors/],
    [{ orders: due(9000, 2), vehicles: 2 }, /^No order was late, and vehicles queued longest at A/],
    [{ orders: [] }, /^$/],
  ])("of %j", async (options, sentence) => {
    expect(await sentenceFor(options)).toMatch(sentence);
  });
});

test("figures never round to a falsehood", () => {
  expect([percent(3999, 4000, 1), percent(1, 4000), percent(4, 4, 1), percent(0, 0)]).toEqual([
    ">99.9%",
    "<1%",
    "100.0%",
    "–",
  ]);
  expect([hours(0), hours(120), hours(5400)]).toEqual(["0.0 h", "2 min", "1.5 h"]);
  expect([clock(59), clock(25 * HOUR), clock(-60)]).toEqual(["00:00", "01:00 +1d", "23:59 -1d"]);
});

test("only a hash is shortened, and only where that stays unique", () => {
  const tail = "0".repeat(24);
  const kept = [`bbbbbbbb1${tail}`, `bbbbbbbb2${tail}`, `1234${tail}`, "Longgang assembly plant, gate 3"];
  expect(factoryNames([`aaaaaaaa${tail}`, ...kept].map((id) => ({ id, ports: 1 })))).toEqual(["aaaaaaaa", ...kept]);
});

test("labels name what sets a run apart", () => {
  const run = (policy, parameters = {}, seed = 1) => ({
    policy,
    seed,
    parameters: { dockingSeconds: 1800, ...parameters },
  });
  expect(runLabels([run("myopic"), run("paper", { lambda3: 0.75 })])).toEqual(["myopic", "paper (lambda3=0.75)"]);
  expect(runLabels([run("paper"), run("paper", {}, 2)])).toEqual(["paper (seed 1)", "paper (seed 2)"]);
  expect(runLabels([run("paper"), run("paper")])).toEqual(["paper, run 1", "paper, run 2"]);
  const [solved, given] = ["solve", "given"].map((policy) => run(policy, { dockingSeconds: 900 }));
  expect(runLabels([solved, given])).toEqual(["dockroute's plan", "Given plan"]);
  expect(runLabels([solved, run("solve")])).toEqual(["dockroute's plan (dockingSeconds=900)", "dockroute's plan"]);
  expect(runLabels([{ ...run("external"), algorithm: "./solve" }])).toEqual(["./solve"]);
});
