import type { OptionalDue } from "../../formats/json/instance-data.js";
import { builtNetwork } from "../../formats/json/model-schemas.js";
import type { PlannedRoute, Snapshot } from "../../formats/json/snapshot.js";
import { expectTraffic } from "../../formats/json/traffic-schema.js";
import { checkShape } from "../../json/json-shape.js";
import { InputError } from "../../model/errors.js";
import type { Unassigned } from "../../model/fleet.js";
import { expectDispatchableState } from "../../model/foresight.js";
import { asSubcontracted, handedOverBy, isLastCall, type Subcontracted } from "../../model/haulier.js";
import type { Network } from "../../model/instance.js";
import { underLaw } from "../../model/legal-hours.js";
import { rulesOf } from "../../settings/settings.js";
import { createEngine, taskOf, threadsOf } from "../create-policy.js";
import { decide } from "../decision.js";
import { type DispatcherMemory, MemoryFormat, NO_PAST } from "./dispatcher-memory.js";
import { type DispatcherSettings, resolveLiveSettings } from "./live-settings.js";
import type { LivePlan, PlanOrder, Quote } from "./plan-data.js";
import { networkFor, planSnapshot, refuseEarlier, refuseOtherClock } from "./plan-snapshot.js";
import { checkedRoutes } from "./planned-routes.js";
import { quoteOrder } from "./quote.js";
import { stateOfSnapshot } from "./reality/reality.js";
import { policyMemoryOn, withSitesNamed } from "./seen-sites.js";
import { type GivenSnapshot, snapshotSchema } from "./snapshot-schema.js";

/** Its searches run on the calling thread. */
export interface Dispatcher {
  /** Whole routes, and a promise or a reason for every order. */
  plan(snapshot: GivenSnapshot): LivePlan;
  plan(snapshot: GivenSnapshot<string>): LivePlan<string>;
  /** Whether, when and at what extra cost one more order could be served. It changes nothing. */
  quote(snapshot: GivenSnapshot, order: OptionalDue<PlanOrder>): Quote;
  quote(snapshot: GivenSnapshot<string>, order: OptionalDue<PlanOrder<string>>): Quote<string>;
  /** For each vehicle of the snapshot, in its order, the stops that the policy publishes in a simulated day. */
  dispatch(snapshot: OptionalDue<Snapshot>): PlannedRoute[];
  /** The orders of the last snapshot that none of its vehicles can take. */
  readonly unassigned: readonly Unassigned[];
  /** The orders of the last snapshot to hand over now. */
  readonly subcontracted: readonly Subcontracted[];
  /** With this and the same settings, `createDispatcher` goes on exactly from here. */
  memory(): DispatcherMemory;
  /** Ends the search threads. */
  close(): void;
}

/** A built-in policy for live use. It starts each search from its last plan, as far as that still fits. */
export async function createDispatcher(
  network: Network,
  given: Partial<DispatcherSettings> = {},
  memory?: DispatcherMemory,
): Promise<Dispatcher> {
  checkShape("network", network, builtNetwork);
  expectTraffic(network, "network");
  const settings = resolveLiveSettings(given, network);
  const { policy } = settings;
  const schema = snapshotSchema(network);
  const format = new MemoryFormat(network);
  let past = memory === undefined || memory === null ? NO_PAST : format.open(memory);
  const engine = await createEngine(policy.engine, threadsOf(policy));
  let isClosed = false;
  let unassigned: readonly Unassigned[] = [];
  let subcontracted: readonly Subcontracted[] = [];

  function refuseIfClosed(): void {
    if (isClosed) throw new InputError("the dispatcher is closed");
  }

  function plan(snapshot: unknown): LivePlan | LivePlan<string> {
    refuseIfClosed();
    const planned = planSnapshot({ engine, network, settings }, snapshot, past);
    past = planned.past;
    unassigned = planned.plan.unassigned.map(({ id, reason }) => ({ id, reason }));
    subcontracted = planned.plan.subcontracted.flatMap(({ id, price, firm }) => (firm ? { id, price } : []));
    return planned.plan;
  }

  function quote(snapshot: unknown, order: unknown): Quote | Quote<string> {
    refuseIfClosed();
    return quoteOrder({ engine, network, settings }, snapshot, order, past);
  }

  return {
    plan: plan as Dispatcher["plan"],
    quote: quote as Dispatcher["quote"],
    dispatch(snapshot: OptionalDue<Snapshot>): PlannedRoute[] {
      refuseIfClosed();
      const checked = checkShape("snapshot", snapshot, schema);
      const vehicles = underLaw(checked.vehicles, settings.drivingRules);
      const state = stateOfSnapshot(
        "snapshot",
        { ...checked, vehicles },
        networkFor({ network, settings }, checked),
        rulesOf(policy),
      );
      expectDispatchableState(state);
      refuseOtherClock(past, false, state.now);
      refuseEarlier(state.now, past, String);
      unassigned = state.unassigned;
      engine.setDeadline(performance.now() + policy.timeLimitSeconds * 1000);
      const decision = decide(engine, taskOf(state, policyMemoryOn(past, network), policy));
      past = { ...NO_PAST, now: state.now, ...withSitesNamed(decision.memory, network) };
      const refused = state.forHaulier.filter((order) => isLastCall(state, order));
      subcontracted = refused.concat(handedOverBy(state, decision.plan)).map(asSubcontracted);
      return checkedRoutes(state, decision.plan);
    },
    get unassigned(): readonly Unassigned[] {
      return unassigned;
    },
    get subcontracted(): readonly Subcontracted[] {
      return subcontracted;
    },
    memory: () => structuredClone(format.store(past)),
    close(): void {
      isClosed = true;
      engine.close();
    },
  };
}
