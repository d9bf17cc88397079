// From a well-shaped snapshot and the past to the answer and the new past.

import { remember } from "../../compile/carry-over.js";
import type { Engine } from "../../engine/engine.js";
import { expectDispatchableState } from "../../model/foresight.js";
import { asSubcontracted, isLastCall, lastSafeTime, leftToHaulier } from "../../model/haulier.js";
import type { Network } from "../../model/instance.js";
import { underLaw } from "../../model/legal-hours.js";
import type { State, Visit } from "../../model/state.js";
import { rulesOf } from "../../settings/settings.js";
import { isLimited } from "../../simulate/limits.js";
import { reasonOutOfReach } from "../../simulate/reach.js";
import { taskOf } from "../create-policy.js";
import type { Past } from "./dispatcher-memory.js";
import { firmLoadsOf, firmStopCount } from "./firmness.js";
import { standbyMovesOf } from "./last-plan.js";
import type { LiveSettings } from "./live-settings.js";
import { haveOrdersChanged } from "./news.js";
import { costsOf, routeKm } from "./plan-costs.js";
import type { HandOver, LivePlan, OrderPromise, PlanRoute } from "./plan-data.js";
import { plannedRoutes } from "./planned-routes.js";
import { promisesOf, type Visits, withPromise } from "./promises.js";
import type { Findings } from "./reality/findings.js";
import { type Reality, realityOf } from "./reality/reality.js";
import type { Road } from "./road/road.js";
import { policyMemoryOn, withSitesNamed } from "./seen-sites.js";
import { searchWithMargin } from "./time-in-hand.js";

/** A day of orders that is longer than this tells no more about the next. */
const MOST_SEEN_ORDERS = 20_000;

export interface Planning {
  readonly engine: Engine;
  readonly network: Network;
  readonly settings: LiveSettings;
}

export interface Question extends Planning, Road {
  readonly past: Past;
  readonly fleetDigest: number;
}

interface FleetPlan extends Pick<Past, "policy" | "firmLoads" | "standbyMoves"> {
  readonly routes: readonly PlanRoute[];
  readonly visits: Visits;
  readonly promises: ReadonlyMap<string, OrderPromise>;
}

export function planInSeconds({ snapshot, past: stored, fleetDigest, warnings, ...planning }: Question): {
  plan: LivePlan;
  past: Past;
} {
  const past = { ...stored, policy: policyMemoryOn(stored, planning.network) };
  const vehicles = underLaw(snapshot.vehicles, planning.settings.drivingRules);
  const reality = realityOf({ ...snapshot, vehicles }, past, planning.network, rulesOf(planning.settings.policy));
  const { state, findings, stranded, strays } = reality;
  expectDispatchableState(state);
  const hasNews = fleetDigest !== past.fleetDigest || haveOrdersChanged(reality.orders, past, state.now);
  const { routes, visits, promises, policy, ...kept } = planFleet(planning, reality, past, hasNews);

  const promiseOf = (id: string): OrderPromise | undefined => (findings.reasons.has(id) ? undefined : promises.get(id));
  const earlier = new Map(past.orders.map((order) => [order.id, order]));
  const unclaimed = new Map(routes.map((route) => [route.vehicleId, route]));
  const plan: LivePlan = {
    routes: snapshot.vehicles.map(({ id }) => {
      const route = unclaimed.get(id) ?? { vehicleId: id, stops: [], distanceKm: 0 };
      unclaimed.delete(id);
      return route;
    }),
    orders: reality.orders.flatMap(({ id }) => promiseOf(id) ?? []),
    subcontracted: findings.forHaulier.map((order): HandOver => {
      const was = earlier.get(order.id)?.promise;
      const timing = { handOverBy: lastSafeTime(state, order), firm: isLastCall(state, order) };
      return { ...asSubcontracted(order), ...timing, ...(was && { was }) };
    }),
    unassigned: [...findings.reasons].map(([id, reason]) => {
      const was = earlier.get(id)?.promise;
      return was ? { id, reason, was } : { id, reason };
    }),
    warnings: warnings.concat(findings.warnings),
    ...costsOf(state, visits, findings.forHaulier),
  };
  const orders = reality.orders.map((order) => {
    const promise = promiseOf(order.id);
    return promise ? withPromise(order, promise, earlier.get(order.id)) : order;
  });
  return {
    plan,
    past: {
      ...past,
      ...kept,
      ...withSitesNamed(policy, state.network),
      now: state.now,
      fleetDigest,
      orders,
      stranded,
      strays,
    },
  };
}

function planFleet({ engine, settings }: Planning, reality: Reality, past: Past, hasNews: boolean): FleetPlan {
  const { state, frozenStops, findings } = reality;
  if (state.vehicles.length === 0)
    return {
      routes: [],
      visits: [],
      promises: new Map(),
      policy: { ...past.policy, routes: [] },
      firmLoads: [],
      standbyMoves: [],
    };
  const task = taskOf(state, past.policy, settings.policy);
  const hasPromisedTimes = settings.promiseSeconds !== undefined;
  const steadiness = { changeCost: settings.changeCost, hasPromisedTimes, hasNews, frozenStops };
  const found = searchWithMargin(engine, task, past, steadiness, settings.policy.parameters.travelMargin);
  const { epoch, routes, visits, cautiousVisits, breaches, binding, frozenCounts, lostRoutes } = found;
  setAsideUnloaded(state, visits, findings);
  warnOfLostFreezes(reality, past, lostRoutes);
  for (const { vehicleId, message } of breaches) findings.warn(`vehicle ${vehicleId} ${message}`);

  const firmCounts = visits.map((route, index) =>
    firmStopCount(state, state.vehicles[index], route, frozenCounts[index]),
  );
  const firm = firmLoadsOf(epoch.pieces, visits, firmCounts, binding);
  return {
    routes: plannedRoutes(state, visits).map(({ vehicleId, stops }, index) => ({
      vehicleId,
      stops: stops.map((stop, place) => ({ ...stop, firm: place < firmCounts[index] })),
      distanceKm: routeKm(state, state.vehicles[index], visits[index]),
    })),
    visits,
    promises: promisesOf(state, visits, firm.items, past, { ...settings, cautiousVisits }),
    policy: { ...remember(state, epoch.pieces, routes), seenOrders: task.seenOrders.slice(-MOST_SEEN_ORDERS) },
    firmLoads: firm.loads,
    standbyMoves: standbyMovesOf(epoch, routes),
  };
}

function setAsideUnloaded(state: State, visits: readonly (readonly Visit[])[], findings: Findings): void {
  const loaded = new Set(visits.flat().flatMap(({ load }) => load));
  const leftOut = new Set(state.openItems.filter((item) => !loaded.has(item)).map(({ order }) => order));
  for (const order of leftToHaulier(state, visits)) {
    leftOut.delete(order);
    findings.forHaulier.push(order);
  }
  for (const order of leftOut) {
    const reason = isLimited(state) ? reasonOutOfReach(state, visits, order) : undefined;
    findings.setAside(order.id, reason ?? "no route has a place for it");
  }
}

function warnOfLostFreezes(
  { state, frozenStops, findings }: Reality,
  past: Past,
  lostRoutes: ReadonlySet<string>,
): void {
  const remembered = new Set(past.policy.routes.map(({ vehicleId }) => vehicleId));
  state.vehicles.forEach(({ vehicle: { id } }, index) => {
    if (frozenStops[index] === 0) return;
    if (!remembered.has(id)) findings.warn(`vehicle ${id} has frozen stops, but no route of it is remembered`);
    else if (lostRoutes.has(id)) findings.warn(`vehicle ${id} has frozen stops, but cannot keep all of its last route`);
  });
}
