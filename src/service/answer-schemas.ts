// What the server answers. These schemas check nothing: they describe, and fail to compile if an answer gains a key.

import { pauseSchema } from "../formats/json/model-schemas.js";
import type { PlannedRoute, PlannedStop } from "../formats/json/snapshot.js";
import { totalsShape } from "../formats/solution/stored-totals.js";
import {
  amount,
  anyNumber,
  count,
  eitherOf,
  isoTime,
  listOf,
  nullable,
  numberIn,
  oneOf,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  truthValue,
  wholeIn,
} from "../json/schemas.js";
import type { DispatcherMemory } from "../planners/live/dispatcher-memory.js";
import {
  CHANGES,
  type Delay,
  type HandOver,
  type LivePlan,
  type OrderPromise,
  type OrderSetAside,
  type PlanRoute,
  type PlanStop,
  type PromiseTerms,
  type Quote,
} from "../planners/live/plan-data.js";
import type { SolveResult } from "../planners/solve/solve.js";
import type { RefusalBody, RefusalStatus, VroomRefusalBody } from "./refusal.js";

type Time = number | string;

export interface DispatchAnswer extends LivePlan<Time> {
  readonly memory: DispatcherMemory;
}

export interface SolveAnswer extends Omit<SolveResult, "visits" | "settings" | "wallSeconds"> {
  /** The server's time limit ended the search before its effort was spent. */
  readonly interrupted: boolean;
}

export const HEALTHY = { status: "ok" } as const;

function stopShape<Moment>(moment: Schema<Moment>): Shape<Omit<PlanStop<Moment>, "firm">> {
  return {
    factory: text,
    unload: listOf(text),
    load: listOf(text),
    setsOutAt: optional(moment),
    drivingSeconds: optional(count),
    pauses: optional(listOf(pauseSchema(moment))),
    arrivesAt: moment,
    queuesAt: optional(moment),
    startsAt: moment,
    leavesAt: moment,
  };
}

/** By their names in the description. */
export function answerSchemas(memory: Schema<DispatcherMemory>): Record<string, Schema<unknown>> {
  const seconds = numberIn(-Infinity, Infinity, "seconds after the first midnight");
  const time = eitherOf(seconds, isoTime);
  const termsShape: Shape<PromiseTerms<Time>> = {
    vehicleIds: listOf(text),
    pickupAt: nullable(time),
    deliveryAt: time,
    promisedBy: optional(time),
  };
  const terms = strictObjectOf<PromiseTerms<Time>>(termsShape);
  const planStop = strictObjectOf<PlanStop<Time>>({ ...stopShape(time), firm: truthValue });
  const planRoute = strictObjectOf<PlanRoute<Time>>({ vehicleId: text, stops: listOf(planStop), distanceKm: amount });
  const promise = strictObjectOf<OrderPromise<Time>>({
    id: text,
    ...termsShape,
    lateSeconds: amount,
    firm: truthValue,
    changed: optional(listOf(oneOf(CHANGES))),
    was: optional(terms),
  });
  const setAside = strictObjectOf<OrderSetAside<Time>>({ id: text, reason: text, was: optional(terms) });
  const handOver = strictObjectOf<HandOver<Time>>({
    id: text,
    price: amount,
    handOverBy: time,
    firm: truthValue,
    was: optional(terms),
  });
  const solvedStop = strictObjectOf<PlannedStop>(stopShape(seconds));
  const solvedRoute = strictObjectOf<PlannedRoute>({ vehicleId: text, stops: listOf(solvedStop) });
  const totals = totalsShape(strictObjectOf);
  const refusal = { statusCode: wholeIn(400, 599) as Schema<RefusalStatus>, error: text, message: text };
  return {
    Time: time,
    PromiseTerms: terms,
    PlanStop: planStop,
    PlanRoute: planRoute,
    OrderPromise: promise,
    OrderSetAside: setAside,
    HandOver: handOver,
    DispatchAnswer: strictObjectOf<DispatchAnswer>({
      routes: listOf(planRoute),
      orders: listOf(promise),
      subcontracted: listOf(handOver),
      unassigned: listOf(setAside),
      warnings: listOf(text),
      distanceKm: amount,
      cost: amount,
      costParts: totals.scoreParts,
      memory,
    }),
    QuoteAnswer: strictObjectOf<Quote<Time>>({
      id: text,
      servedBy: nullable(oneOf(["fleet", "haulier"])),
      vehicleIds: optional(termsShape.vehicleIds),
      pickupAt: optional(termsShape.pickupAt),
      deliveryAt: optional(time),
      promisedBy: optional(time),
      lateSeconds: optional(amount),
      reason: optional(text),
      extraDistanceKm: anyNumber,
      extraCost: anyNumber,
      delays: listOf(
        strictObjectOf<Delay>({ id: text, seconds: count, lateSeconds: amount, breaksPromise: truthValue }),
      ),
      warnings: listOf(text),
    }),
    SolvedStop: solvedStop,
    SolvedRoute: solvedRoute,
    SolveAnswer: strictObjectOf<SolveAnswer>({
      ...totals,
      vehiclesUsed: count,
      routes: listOf(solvedRoute),
      unsearched: truthValue,
      interrupted: truthValue,
    }),
    Health: strictObjectOf<typeof HEALTHY>({ status: oneOf([HEALTHY.status]) }),
    Refusal: strictObjectOf<RefusalBody>(refusal),
    VroomRefusal: strictObjectOf<VroomRefusalBody>({ ...refusal, code: wholeIn(1, 2) }),
  };
}
