import type { CostPoint, Counters, HostProfile, OperatorProfile } from "../../engine/profile.js";
import {
  amount,
  anyNumber,
  count,
  listOf,
  numberIn,
  objectOf,
  oneOf,
  optional,
  type Shape,
  text,
  truthValue,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import { RULE_NAMES, type Violation } from "../../model/errors.js";
import type { Goals } from "../../model/foresight.js";
import { LATEST_SECONDS } from "../../model/limits.js";
import { storedRules, storedSettingsShape } from "../../settings/setting-schemas.js";
import type { StoredSettings } from "../../settings/stored-settings.js";
import type { Totals } from "../../simulate/score.js";
import { storedCalendar } from "../json/calendar-schema.js";
import { pauseSchema, startSchema } from "../json/model-schemas.js";
import { storedRecord } from "../json/record-schemas.js";
import { trafficSchema } from "../json/traffic-schema.js";
import { MOST_EVENTS, storedEvent } from "../plan/plan-schemas.js";
import {
  type Cause,
  type ItemRun,
  type Notice,
  SOLUTION_FORMAT,
  type Solution,
  type StoredEpoch,
  type StoredInstance,
  type StoredStop,
  type StoredVisit,
} from "./solution.js";
import { type FirstTotals, firstTotalsShape, totalsShape } from "./stored-totals.js";

const countFromOne = wholeIn(1, Infinity, "a whole number from 1");
const itemRuns = listOf(tupleOf<ItemRun>([count, countFromOne, countFromOne]));
const stop = { factory: count, unload: itemRuns, load: itemRuns };

const counters: Shape<Counters> = {
  candidates: amount,
  evaluations: amount,
  improvements: amount,
  costGained: anyNumber,
  uphillSteps: optional(amount),
  uphillCost: optional(amount),
  seconds: amount,
};

const instance = objectOf<StoredInstance>({
  name: text,
  fingerprint: text,
  factories: listOf(storedRecord("factories")),
  vehicles: listOf(storedRecord("vehicles"), 1),
  orders: listOf(storedRecord("orders")),
  startsAt: optional(startSchema),
  calendar: optional(storedCalendar),
  traffic: optional(trafficSchema),
  events: optional(listOf(storedEvent, 0, MOST_EVENTS)),
  goneOrders: optional(listOf(text)),
});

/** Hours are walked through day by day, so a time needs a limit. */
const time = numberIn(0, LATEST_SECONDS, `seconds from 0 to ${LATEST_SECONDS}`);

const visit = objectOf<StoredVisit>({
  ...stop,
  arrivesAt: time,
  queuesAt: optional(time),
  startsAt: time,
  leavesAt: time,
  metres: amount,
  drivingSeconds: wholeIn(0, LATEST_SECONDS),
  pauses: optional(listOf(pauseSchema(time))),
});

const epoch = objectOf<StoredEpoch>({
  now: amount,
  decisionSeconds: amount,
  openItems: count,
  waitingVehicles: count,
  meanCommittedSeconds: anyNumber,
  plan: listOf(listOf(count)),
});

const allButTotals: Shape<Omit<Solution, "totals">> = {
  format: oneOf([SOLUTION_FORMAT]),
  version: count,
  dockrouteVersion: text,
  settings: objectOf<StoredSettings>(storedSettingsShape),
  rules: storedRules,
  goals: optional(objectOf<Goals>({ hard: truthValue, fewestVehicles: truthValue })),
  wallSeconds: amount,
  epochsCutShort: count,
  profile: listOf(objectOf<OperatorProfile>({ name: text, calls: amount, pruned: amount, ...counters })),
  hostProfile: optional(listOf(objectOf<HostProfile>({ name: text, seconds: amount }))),
  epochCounters: optional(listOf(objectOf<Counters>(counters))),
  costCurve: optional(
    listOf(objectOf<CostPoint>({ seconds: amount, score: anyNumber, vehiclesUsed: count, leftOut: count })),
  ),
  instance,
  visits: listOf(listOf(visit)),
  plannedStops: listOf(objectOf<StoredStop>({ ...stop, parksUntil: optional(count), breaks: optional(count) })),
  epochs: listOf(epoch),
  breaches: optional(
    listOf(objectOf<Violation>({ rule: oneOf(RULE_NAMES), vehicleId: optional(text), message: text })),
  ),
  causes: optional(listOf(objectOf<Cause>({ orderId: text, text }))),
  wentOnAt: optional(count),
  notices: optional(
    listOf(objectOf<Notice>({ vehicleId: text, orderId: optional(text), text, times: optional(listOf(count)) })),
  ),
};

export const solutionSchema = objectOf<Solution>({ ...allButTotals, totals: objectOf<Totals>(totalsShape(objectOf)) });

export interface FirstSolution extends Omit<Solution, "totals"> {
  readonly totals: FirstTotals;
}

export const firstSolutionSchema = objectOf<FirstSolution>({
  ...allButTotals,
  totals: objectOf<FirstTotals>(firstTotalsShape),
});
