import type { OperatorProfile } from "../engine/profile.js";
import { storedRecord } from "../instance/record-schemas.js";
import {
  amount,
  anyNumber,
  count,
  listOf,
  objectOf,
  oneOf,
  optional,
  recordOf,
  text,
  tupleOf,
  wholeIn,
} from "../json/schemas.js";
import type { Rules } from "../model/rules.js";
import type { Totals } from "../simulation/score.js";
import {
  type ItemRun,
  SOLUTION_FORMAT,
  type Solution,
  type StoredEpoch,
  type StoredInstance,
  type StoredSettings,
  type StoredStop,
  type StoredVisit,
} from "./solution.js";

const countFromOne = wholeIn(1, Infinity, "a whole number from 1");
const itemRuns = listOf(tupleOf<ItemRun>([count, countFromOne, countFromOne]));
const stop = { factory: count, unload: itemRuns, load: itemRuns };

const settings = objectOf<StoredSettings>(
  {
    policy: text,
    algorithm: optional(text),
    seed: optional(count),
    effort: optional(amount),
    timeLimitSeconds: optional(amount),
    engine: optional(text),
    threads: optional(count),
    parameters: recordOf(anyNumber),
  },
  "dropped",
);

const rules = objectOf<Rules>(
  {
    epochSeconds: countFromOne,
    dockingSeconds: count,
    palletSeconds: count,
    smallPalletSeconds: count,
    boxSeconds: count,
    distanceWeight: amount,
    latenessWeight: amount,
  },
  "dropped",
);

const totals = objectOf<Totals>(
  { score: amount, distanceKm: amount, tardinessSeconds: amount, lateOrders: count, queuingSeconds: amount },
  "dropped",
);

const operator = objectOf<OperatorProfile>(
  {
    name: text,
    calls: amount,
    candidates: amount,
    pruned: amount,
    evaluations: amount,
    improvements: amount,
    costGained: anyNumber,
    seconds: amount,
  },
  "dropped",
);

const instance = objectOf<StoredInstance>(
  {
    name: text,
    fingerprint: text,
    factories: listOf(storedRecord("factories")),
    vehicles: listOf(storedRecord("vehicles"), 1),
    orders: listOf(storedRecord("orders")),
  },
  "dropped",
);

const visit = objectOf<StoredVisit>(
  { ...stop, arrivesAt: amount, startsAt: amount, leavesAt: amount, metres: amount, drivingSeconds: count },
  "dropped",
);

const epoch = objectOf<StoredEpoch>(
  {
    now: amount,
    decisionSeconds: amount,
    openItems: count,
    waitingVehicles: count,
    meanCommittedSeconds: anyNumber,
    plan: listOf(listOf(count)),
  },
  "dropped",
);

export const solutionSchema = objectOf<Solution>(
  {
    format: oneOf([SOLUTION_FORMAT]),
    version: count,
    dockrouteVersion: text,
    settings,
    rules,
    totals,
    wallSeconds: amount,
    epochsCutShort: count,
    profile: listOf(operator),
    instance,
    visits: listOf(listOf(visit)),
    plannedStops: listOf(objectOf<StoredStop>(stop, "dropped")),
    epochs: listOf(epoch),
  },
  "dropped",
);
