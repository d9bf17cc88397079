// `plan` as a function of the past: it checks the snapshot, keeps the time limit, and answers in the form of its times.
import { withTraffic } from "../../formats/json/traffic-schema.js";
import { checkShape } from "../../json/json-shape.js";
import { networkOn } from "../../model/dated.js";
import { InputError } from "../../model/errors.js";
import { calendarOf, type Network } from "../../model/instance.js";
import { countedFrom, NO_PAST, type Past } from "./dispatcher-memory.js";
import { IsoClock } from "./iso-clock.js";
import { planInIso, snapshotInSeconds } from "./iso-times.js";
import { fleetDigestOf } from "./news.js";
import type { LivePlan, PlanSnapshot } from "./plan-data.js";
import { type Planning, planInSeconds, type Question } from "./plan-in-seconds.js";
import { roadOf } from "./road/road.js";
import { SNAPSHOT_IN_ISO, SNAPSHOT_IN_SECONDS } from "./snapshot-schema.js";
import { secondsToSearch } from "./time-budget.js";

export interface Planned {
  readonly plan: LivePlan | LivePlan<string>;
  readonly past: Past;
}

/** With a `clock` if its times were ISO 8601. */
export interface Posed extends Question {
  readonly clock?: IsoClock;
}

/** The time limit runs from `startedAt`, on the clock of `performance.now`. */
export function planSnapshot(planning: Planning, given: unknown, past: Past, startedAt = performance.now()): Planned {
  const { engine, network, settings } = planning;
  engine.setDeadline(startedAt + 1000 * secondsToSearch(given, network, settings.policy.timeLimitSeconds));
  const posed = poseSnapshot(planning, given, past);
  const planned = planInSeconds(posed);
  return posed.clock ? { ...planned, plan: planInIso(planned.plan, posed.clock) } : planned;
}

/** Checks the snapshot, and puts it into seconds and the ids of a network. */
export function poseSnapshot(planning: Planning, given: unknown, { firstDay, ...past }: Past): Posed {
  const hasIsoTimes = typeof (given as Partial<PlanSnapshot<unknown>> | null | undefined)?.now === "string";
  if (!hasIsoTimes) {
    const snapshot = checkShape("snapshot", given, SNAPSHOT_IN_SECONDS);
    refuseOtherClock(past, false, snapshot.now);
    refuseEarlier(snapshot.now, past, String);
    const road = roadOf(snapshot, planning.network, past);
    const network = networkFor({ ...planning, network: road.network }, road.snapshot);
    return { ...planning, ...road, network, past, fleetDigest: fleetDigestOf(snapshot) };
  }
  const written = checkShape("snapshot", given, SNAPSHOT_IN_ISO);
  if (firstDay === undefined) refuseOtherClock(past, true, written.now);
  const clock = new IsoClock(written.now, planning.settings.timeZone, past);
  const snapshot = snapshotInSeconds(written, clock);
  const timeZero = firstDay === undefined ? past.timeZero : clock.timeZero + clock.read(`${firstDay}T00:00:00`);
  const shifted = countedFrom({ ...past, timeZero }, clock.timeZero);
  refuseEarlier(snapshot.now, shifted, (seconds) => clock.write(seconds));
  if (written.firstDay !== undefined)
    throw new InputError("snapshot: firstDay is only for times in seconds, as ISO times have their dates");
  const road = roadOf(snapshot, planning.network, shifted);
  const network = withTraffic(networkOn(road.network, snapshot.vehicles, clock.calendar), written.traffic, "snapshot");
  return { ...planning, ...road, network, past: shifted, fleetDigest: fleetDigestOf(written), clock };
}

/** On the calendar of a snapshot in seconds, and with its traffic. */
export function networkFor(
  { network, settings: { timeZone } }: Omit<Planning, "engine">,
  { vehicles, traffic, firstDay = calendarOf(network)?.firstDay }: Omit<PlanSnapshot, "orders">,
): Network {
  const dated = firstDay === undefined ? network : networkOn(network, vehicles, { firstDay, timeZone });
  return withTraffic(dated, traffic, "snapshot");
}

export function refuseOtherClock(past: Past, hasIsoTimes: boolean, now: number | string): void {
  const isNew = past.now === NO_PAST.now && past.timeZero === undefined && past.orders.length === 0;
  if (isNew || hasIsoTimes === (past.timeZero !== undefined)) return;
  const expected = hasIsoTimes ? "seconds after the first midnight" : "an ISO 8601 time";
  throw new InputError(`snapshot: now is ${JSON.stringify(now)}; expected ${expected}, as in the last snapshot`);
}

export function refuseEarlier(now: number, past: Past, written: (seconds: number) => string): void {
  if (Math.round(now) >= past.now) return;
  throw new InputError(
    `snapshot: now is ${written(Math.round(now))}, before the last snapshot's ${written(past.now)}; a new day needs a new dispatcher`,
  );
}
