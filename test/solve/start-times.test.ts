// DOCKROUTE_START_DAYS=20 tries twenty times as many seeds, and prints the figures.
import { describe, expect, test } from "vitest";
import { run, simulate, solve } from "../../dist/index.js";
import { ALL_DAY, isWithin, shiftEndAt, shiftOf } from "../../dist/model/hours.js";
import { DAY_SECONDS } from "../../dist/model/limits.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { bruteForce } from "./brute-force.js";
import { followPlans } from "./follow-plans.js";
import { EVENTS, happens, legsOf, replayed } from "./reading-plans.js";
import { STRICTER } from "./stricter.js";
import { cutPlantDay, type Day, GRID, tinyDay, tinyWeek } from "./tiny-days.js";

const SCALE = Number(process.env.DOCKROUTE_START_DAYS ?? 1);
const LONG = 120_000 * SCALE;
const ROUNDING = 1e-3;
/** Few tiny days leave no other way. */
const NIGHTS_AT_GATES = [863, 868];
/** A plant day on which a queue makes a paid vehicle reach its next gate during a break. */
const QUEUE_THEN_BREAK = 696;

const seeds = (count: number) => Array.from({ length: count * SCALE }, (_, index) => index + 1);
const solved = ({ instance, rules }: Day, others = {}) =>
  solve(instance, { threads: 1, effort: 0.05, parameters: rules, ...others });
const tell = (figures: object) => SCALE > 1 && console.log(expect.getState().currentTestName, JSON.stringify(figures));

/** It has queues and split orders, and is small enough to be played many times. */
function shortPlantDay(seed: number): Day {
  const { instance, rules } = randomPlantDay(seed, { mixedLoads: true });
  return { instance: { ...instance, orders: instance.orders.slice(0, 6) }, rules };
}

/** Seeds at which a property fails, by the known class of days that excuses it. No class may grow beyond its share. */
class Exceptions {
  private readonly seeds: Record<string, unknown[]> = {};

  add(seed: unknown, classes: Record<string, boolean>): void {
    const name = Object.keys(classes).find((key) => classes[key]) ?? "unexplained";
    this.seeds[name] = [...(this.seeds[name] ?? []), seed];
  }

  expectAtMost(share: number, tries: number): void {
    tell({ tries, ...this.seeds });
    expect(this.seeds.unexplained).toBeUndefined();
    expect(Object.values(this.seeds).flat().length).toBeLessThanOrEqual(Math.ceil(share * tries));
  }
}

describe("against a brute force that chooses start times", { timeout: LONG }, () => {
  // Work is moved into such a wait only within its day and stop by stop, after the days and the stops are chosen.
  const fillsPaidWait = (day: Day, found) => ({ "paid wait after a shift": happens("paidWaitAfterShift", day, found) });

  test("solve is equal where no one can queue", async () => {
    const exceptions = new Exceptions();
    const seen = new Set<string>();
    for (const seed of new Set([...seeds(70), ...NIGHTS_AT_GATES])) {
      const day = tinyDay(seed);
      const [found, best] = [await solved(day), bruteForce(day.instance, day.rules)];
      expect(found.score, `seed ${seed}`).toBeGreaterThan(best.score - ROUNDING);
      if (found.score > best.score + ROUNDING) exceptions.add(seed, fillsPaidWait(day, found));
      for (const [name, isAt] of Object.entries(EVENTS)) if (legsOf(day, found.visits).some(isAt)) seen.add(name);
    }
    exceptions.expectAtMost(0.01, seeds(70).length);
    expect(Object.keys(EVENTS).filter((name) => !seen.has(name))).toEqual(["nightAwayFromHome"]);
  });

  test("with drivers' hours solve is equal, but for parking at gates and work outside the shift", async () => {
    const exceptions = new Exceptions();
    const pauses = new Set<string>();
    const tried = seeds(16).filter((seed) => SCALE > 1 || tinyWeek(seed).instance.orders.length < 3);
    for (const seed of tried) {
      const day = tinyWeek(seed);
      const [found, best] = [await solved(day), bruteForce(day.instance, day.rules)];
      for (const { kind } of found.visits.flat().flatMap(({ pauses = [] }) => pauses)) pauses.add(kind);
      if (Math.abs(found.score - best.score) < ROUNDING) continue;
      const legs = legsOf(day, best.visits);
      const parksAtGate = legs.some(
        ({ vehicle, factory, load, unload }) => load.length + unload.length === 0 && factory !== vehicle.endFactoryId,
      );
      exceptions.add(seed, {
        // A tired driver's forced pause can fall better than a fresh one's, and the brute force drops the tired one.
        "the brute force misses it": found.score < best.score,
        "the best plan parks at the next gate": parksAtGate,
        "the best plan times a pause or a wait outside the shift": legs.some(
          ({ vehicle, startsAt, arrivesAt }) =>
            !isWithin(shiftOf(vehicle), arrivesAt) || !isWithin(shiftOf(vehicle), startsAt),
        ),
      });
    }
    exceptions.expectAtMost(0.2, tried.length);
    expect([...pauses].sort()).toEqual(["break", "rest"]);
  });

  test("under hard times solve serves every order whenever that can be done, at the least cost", async () => {
    let compared = 0;
    for (const seed of seeds(45)) {
      const day = tinyDay(seed);
      const best = bruteForce(day.instance, day.rules, true);
      if (best.score === Infinity) continue;
      const { unassigned, score } = await solved(day, { hard: true, effort: 0.3 });
      expect({ seed, unassigned, score }).toEqual({ seed, unassigned: [], score: expect.closeTo(best.score) });
      compared++;
    }
    expect(compared).toBeGreaterThan(10);
  });

  test("solve is no worse on days with every rule, whose times lie off the brute force's grid", async () => {
    const exceptions = new Exceptions();
    for (const seed of seeds(5)) {
      const day = cutPlantDay(seed);
      const found = await solved(day);
      if (found.score > bruteForce(day.instance, day.rules).score + ROUNDING)
        exceptions.add(seed, fillsPaidWait(day, found));
    }
    exceptions.expectAtMost(0.01, seeds(5).length);
  });

  test("solve is nearly always as good where vehicles share doors", async () => {
    const exceptions = new Exceptions();
    let clashing = 0;
    for (const seed of seeds(35)) {
      const day = tinyDay(seed, true);
      const [found, best] = [await solved(day, { effort: 0.2 }), bruteForce(day.instance, day.rules)];
      clashing += Number(best.clashes > 0);
      // Only a vehicle's first start can be held back, and none comes early to be first in a queue.
      if (found.score > best.score + ROUNDING)
        exceptions.add(seed, { "turns at a door": best.clashes > 0, ...fillsPaidWait(day, found) });
    }
    tell({ clashing });
    exceptions.expectAtMost(0.03, seeds(35).length);
    expect(clashing).toBeGreaterThan(1);
  });
});

test("a stricter input never scores better", { timeout: LONG }, async () => {
  const exceptions = new Exceptions();
  for (const seed of seeds(20)) {
    const day = tinyDay(seed);
    const loose = await solved(day);
    for (const [change, tighten] of Object.entries(STRICTER)) {
      const strict = await solved(tighten(day));
      if (strict.score > loose.score - ROUNDING) continue;
      const isOffShift = strict.overtimeSeconds + loose.overtimeSeconds > 0;
      const startsInShift = day.instance.vehicles.some(
        (vehicle) => vehicle.shiftStart && isWithin(shiftOf(vehicle), 0),
      );
      exceptions.add(`${seed}, ${change}`, {
        "a closed gate spares an empty stop its docking":
          /opening|break/.test(change) && day.rules.emptyStopsDock !== 0 && happens("emptyCall", day, strict),
        "another shift moves the nights": /shift/.test(change) && (isOffShift || startsInShift),
        "a night at a gate is cheap, but allowed only if there is no other way": happens(
          "nightAtGate",
          tighten(day),
          strict,
        ),
        "paid wait after a shift": happens("paidWaitAfterShift", day, loose),
      });
    }
  }
  exceptions.expectAtMost(0.005, seeds(20).length * Object.keys(STRICTER).length);
});

test.each([
  ["tiny days", 4, tinyDay],
  ["days with shared doors", 6, (seed: number) => tinyDay(seed, true)],
  ["plant days", 4, shortPlantDay],
])("on %s no policy stalls, live or not, and none beats solve", { timeout: LONG }, async (_, count, dayOf) => {
  const exceptions = new Exceptions();
  for (const seed of seeds(count)) {
    const day = dayOf(seed);
    const found = await solved(day, { effort: 0.2 });
    const settings = { threads: 1, effort: 0.01, parameters: day.rules };
    const played = [await followPlans(day.instance, { ...settings, policy: POLICY_NAMES[seed % POLICY_NAMES.length] })];
    for (const policy of POLICY_NAMES) played.push(await run(day.instance, { ...settings, policy }));
    const [best] = played.sort((a, b) => a.score - b.score);
    if (found.score < best.score + ROUNDING) continue;
    const loads = ({ visits }) => visits.flat().flatMap(({ load }) => [...new Set(load.map(({ order }) => order.id))]);
    exceptions.add(`${seed} by ${(100 * (found.score / best.score - 1)).toFixed(2)}%`, {
      "the run spends a night at a gate": happens("nightAtGate", day, best),
      "the run cuts an order in its own way": new Set(loads(best)).size < loads(best).length,
      "turns at a door": best.queuingSeconds > 0,
      "paid wait after a shift": happens("paidWaitAfterShift", day, found),
    });
  }
  exceptions.expectAtMost(dayOf === shortPlantDay ? 0.1 : 0.02, seeds(count).length);
});

test("a long route with overtime, whose drafts fill the store, is solved alike by both engines", async () => {
  const day = randomPlantDay(19, { mixedLoads: true });
  expect((await solved(day)).score).toBe((await solved(day, { engine: "ts" })).score);
});

describe("in a plan of solve", { timeout: LONG }, () => {
  test("no stop could be earlier for nothing, but for the loads that a paid vehicle fetches late", async () => {
    for (const seed of seeds(100)) {
      const day = tinyDay(seed);
      const found = await solved(day);
      const legs = legsOf(day, found.visits);
      const nights = (visits) =>
        legsOf(day, visits).filter((leg) => EVENTS.nightAtGate(leg) || EVENTS.nightAwayFromHome(leg));
      for (const [position, leg] of legs.entries()) {
        if (leg.vehicle.costPerHour || leg.setsOutAt === leg.freeAt || EVENTS.emptyCall(leg)) continue;
        for (const sooner of [leg.setsOutAt - GRID, leg.setsOutAt - DAY_SECONDS, 0]) {
          const { score, visits } = replayed(day, legs, leg, Math.max(0, sooner));
          const isEarlier = visits.flat()[position].startsAt < leg.startsAt;
          const isAsGood = score < found.score + ROUNDING && nights(visits).length <= nights(found.visits).length;
          expect(isEarlier && isAsGood, `seed ${seed}, stop ${position}`).toBe(false);
        }
      }
    }
  });

  test("a vehicle neither waits on pay nor queues where it could stay parked", async () => {
    let [waits, queues] = [0, 0];
    for (const seed of new Set([...seeds(60), QUEUE_THEN_BREAK])) {
      for (const day of [tinyDay(seed, true), shortPlantDay(seed)]) {
        const found = await solved(day);
        const legs = legsOf(day, found.visits);
        for (const [position, leg] of legs.entries()) {
          const { vehicle, arrivesAt, queuesAt, startsAt, setsOutAt } = leg;
          const isPaidWait = queuesAt > arrivesAt && vehicle.costPerHour > 0;
          if (!isPaidWait && startsAt === queuesAt) continue;
          waits += Number(isPaidWait);
          queues += Number(startsAt > queuesAt);
          const later = setsOutAt + (isPaidWait ? queuesAt - arrivesAt : startsAt - arrivesAt);
          if (shiftOf(vehicle) !== ALL_DAY && later >= shiftEndAt(vehicle, setsOutAt)) continue;
          const { score, tardinessSeconds, visits } = replayed(day, legs, leg, later);
          const isAnyLater = visits.flat().some((visit, at) => visit.startsAt > legs[at].startsAt);
          const isAsGood = !isAnyLater && tardinessSeconds <= found.tardinessSeconds && score < found.score + ROUNDING;
          expect(isAsGood, `${day.instance.name}, stop ${position}`).toBe(false);
        }
      }
    }
    expect(Math.min(waits, queues)).toBeGreaterThan(3);
  });
});

test("a policy may park in every epoch of a plant's day, also after the last ready time", async () => {
  const orders = [order("a", 0, 1, { readyTime: 1000 })];
  const instance = { name: "day", network: evenNetwork(2, 1800, 10_000), vehicles: fleet(1), orders };
  const decide = ({ now, openItems, vehicles: [{ carrying }] }) => {
    const parking = now < 6000 ? [{ factory: 0, unload: [], load: [], parksUntil: 6000 }] : [];
    const loading = openItems.length > 0 ? [{ factory: 0, unload: [], load: openItems }] : [];
    return [[...parking, ...loading, { factory: 1, unload: [...carrying, ...openItems], load: [] }]];
  };
  expect((await simulate(instance, { decide })).visits[0][0].startsAt).toBe(6000);
  await expect(simulate({ ...instance, orders: [order("a", 0, 1)] }, { decide })).rejects.toThrow(
    "competition's rules",
  );
});
