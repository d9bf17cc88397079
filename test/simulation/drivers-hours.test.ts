import { expect, test } from "vitest";
import { LONG_AGO } from "../../dist/model/driver.js";
import { handlesNothing, type Visit } from "../../dist/model/state.js";
import { rulesOf } from "../../dist/settings/settings.js";
import { type HeedlessRun, heedlessRun } from "../support/aimless-policy.js";
import { expectAgreement } from "./agreement.js";
import { SecondBySecond } from "./second-by-second.js";

const DAYS = Number(process.env.DOCKROUTE_PLANT_DAYS ?? 8);

/** The oracle does not judge which orders are out of reach. */
function oracleFor({ instance, settings, day }: HeedlessRun): SecondBySecond {
  const orders = instance.orders.filter((order) => !day.unassigned.some(({ id }) => id === order.id));
  return new SecondBySecond({ ...instance, orders }, rulesOf(settings));
}

/** The checker names a vehicle's first breach in each epoch, and the oracle all of them. Returns the columns named. */
function expectSameBreaches({ instance, violations }: HeedlessRun, oracle: SecondBySecond): string[] {
  expect(
    violations.filter(({ rule }) => rule !== "limit"),
    instance.name,
  ).toEqual([]);
  return oracle.trucks.flatMap(({ vehicle, tachograph }) => {
    const columns = violations
      .filter(({ vehicleId }) => vehicleId === vehicle.id)
      .map(({ message }) => /its (\w+_\w+)/.exec(message)?.[1] as string);
    expect(tachograph.breaches, `${instance.name} ${vehicle.id}`).toEqual(expect.arrayContaining(columns));
    expect(columns.length > 0, `${instance.name} ${vehicle.id}`).toBe(tachograph.breaches.length > 0);
    return columns;
  });
}

/** In each epoch, a state's clocks are those at the end of the present leg or service. */
function expectSameStates({ instance, states }: HeedlessRun, oracle: SecondBySecond): void {
  const faults = states.flatMap(({ now, vehicles }) =>
    vehicles.flatMap(({ vehicle, at, leavesAt, driver, destination }, index) => {
      const { readings } = oracle.trucks[index];
      const busyUntil = at === null ? (destination as Visit).arrivesAt : leavesAt;
      const workedUntil = [...readings.keys()].findLast((time) => time <= busyUntil) ?? LONG_AGO;
      const expected = [workedUntil, ...(readings.get(workedUntil) ?? [0, 0])];
      const stated = driver && [driver.standsSince, driver.drivenSinceBreakSeconds, driver.drivenSinceRestSeconds];
      return !stated || `${stated}` === `${expected}` ? [] : { now, id: vehicle.id, stated, expected };
    }),
  );
  expect(faults.slice(0, 1), instance.name).toEqual([]);
}

test.each([
  ["epoch by epoch", false],
  ["known in advance", true],
])("on random weeks with drivers' hours, %s, the simulator agrees with a simulation of each second", (_, inAdvance) => {
  const everyVisit: Visit[] = [];
  const caught = new Set<string>();
  for (let seed = 0; seed < DAYS; seed++) {
    const run = heedlessRun(seed, inAdvance, { calendars: seed % 3 === 1, distanceLimits: seed % 5 === 2 });
    const { instance, day } = run;
    const oracle = oracleFor(run);
    const plans = day.epochs.map(({ plan }) => plan);
    if (inAdvance) oracle.playInAdvance(plans[0]);
    else oracle.play(plans);
    expectAgreement(instance.name, day, oracle);
    expectSameStates(run, oracle);
    for (const column of expectSameBreaches(run, oracle)) caught.add(column);
    everyVisit.push(...day.visits.flat());
  }
  expect([...caught]).toEqual(expect.arrayContaining(["max_distance_km", "max_driving_seconds", "max_ride_seconds"]));
  const cases: Record<string, (visit: Visit) => boolean | undefined> = {
    "a break on the way": ({ pauses }) => pauses?.some(({ kind }) => kind === "break"),
    "a rest on the way": ({ pauses }) => pauses?.some(({ kind }) => kind === "rest"),
    "another driving time": ({ drivingSeconds }) => drivingSeconds !== undefined,
    "a pause and then a wait": ({ pauses, queuesAt }) => pauses && queuesAt !== undefined,
    "a pause on the way to nothing": (visit) => visit.pauses && handlesNothing(visit),
  };
  for (const [name, isCase] of Object.entries(cases)) expect(everyVisit.filter(isCase).length, name).toBeGreaterThan(0);
});
