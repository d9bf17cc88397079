// What an evaluator does, given input of the right form.
import { stopsOf } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import type { SharedKernel } from "../../engine/kernel-pool.js";
import { plainRoute } from "../../engine/problem.js";
import { checkRoute } from "../../model/check-routes.js";
import { followsCompetition } from "../../model/competition-day.js";
import { InvalidPlanError, type Violation } from "../../model/errors.js";
import { hasPrice } from "../../model/haulier.js";
import type { Item } from "../../model/items.js";
import type { Plan, State, Stop, VehicleState } from "../../model/state.js";
import { checkPlan } from "../../simulate/check-plan.js";
import type { RouteChange } from "./evaluator.js";
import { type Batch, routesOfMove } from "./flat-moves.js";
import { improvedPlan, isGain, type SearchOptions } from "./improve.js";
import type { Layouts } from "./layout.js";
import { PosedPlan } from "./posed-plan.js";

export class Workbench {
  readonly engine: Engine;
  held: PosedPlan;
  private readonly state: State;
  private readonly layouts: Layouts;
  private readonly shared: SharedKernel;

  /** The first plan only delivers what is aboard. */
  constructor(layouts: Layouts, shared: SharedKernel) {
    this.state = layouts.state;
    this.layouts = layouts;
    this.shared = shared;
    this.engine = shared.newEngine();
    this.held = new PosedPlan(layouts, this.state.vehicles.map(deliveringRoute));
  }

  setPlan(plan: Plan): number {
    const violations = this.violationsOf(plan);
    if (violations.length > 0) throw new InvalidPlanError(this.state.now, violations);
    const posed = new PosedPlan(this.layouts, plan);
    const cost = this.load(posed);
    this.held = posed;
    return cost;
  }

  costWith(changes: readonly RouteChange[]): number {
    const { state, held } = this;
    let isBroken = false;
    const noteBreach = (): void => {
      isBroken = true;
    };
    for (const { vehicle, route } of changes) {
      if (this.strangerIn(route)) return Infinity;
      checkRoute(state, state.vehicles[vehicle], route, noteBreach, !followsCompetition(state));
      if (isBroken) return Infinity;
    }
    const cost = held.priceChanges(this.loadedEngine(), changes);
    if (cost !== undefined) return cost;
    const plan = this.planWith(changes);
    return checkPlan(state, plan).length > 0 ? Infinity : this.load(new PosedPlan(this.layouts, plan));
  }

  costsWith(batch: Batch): Float64Array {
    if (this.held.canPrice(batch)) return this.held.priceBatch(this.loadedEngine(), batch);
    return Float64Array.from(batch.starts, (start) => {
      const routes = routesOfMove(batch.moves, start);
      if (routes.some(([, nodes]) => new Set(nodes).size < nodes.length)) return Infinity;
      return this.costWith(routes.map(([vehicle, nodes]) => ({ vehicle, route: this.routeOf(vehicle, nodes) })));
    });
  }

  /** No node may be there twice. */
  routeOf(vehicle: number, nodes: readonly number[]): Stop[] {
    return stopsOf(this.loadedEngine(), this.held.layout.epoch, vehicle, plainRoute(nodes));
  }

  /** The operators start from the plan's nodes alone, so what else it had is put back where that costs less. */
  improve(options: SearchOptions): void {
    const before = this.held;
    const costBefore = this.costWith([]);
    this.shared.content = undefined;
    let cost = this.setPlan(improvedPlan(this.engine, this.layouts, before, options));
    for (const [vehicle, route] of before.plan.entries()) {
      const changes = [{ vehicle, route }];
      const isAsFull = deliversAsMuch([route], [this.held.plan[vehicle]]);
      if (isAsFull && isGain(cost, this.costWith(changes))) cost = this.setPlan(this.planWith(changes));
    }
    if (costBefore < cost && deliversAsMuch(before.plan, this.held.plan)) this.held = before;
  }

  private planWith(changes: readonly RouteChange[]): Plan {
    const plan = [...this.held.plan];
    for (const { vehicle, route } of changes) plan[vehicle] = route;
    return plan;
  }

  /** `checkPlan` reads an item's order, which may be anything if the item is not the state's. */
  private violationsOf(plan: Plan): Violation[] {
    const strangers = this.state.vehicles.flatMap(({ vehicle }, index): Violation[] => {
      const stranger = this.strangerIn(plan[index] ?? []);
      const message = `handles ${String(stranger?.id)}, which is not one of this state's own item objects`;
      return stranger ? [{ rule: "not-open", vehicleId: vehicle.id, message }] : [];
    });
    return strangers.length > 0 ? strangers : checkPlan(this.state, plan);
  }

  private strangerIn(route: readonly Stop[]): Item | undefined {
    const isStranger = (item: Item): boolean => !this.layouts.base.pieceIndex.has(item);
    for (const { unload, load } of route) {
      const stranger = unload.find(isStranger) ?? load.find(isStranger);
      if (stranger) return stranger;
    }
    return undefined;
  }

  private loadedEngine(): Engine {
    if (this.shared.content !== this.held.id) this.load(this.held);
    return this.engine;
  }

  private load(posed: PosedPlan): number {
    this.shared.content = undefined;
    const cost = posed.load(this.engine);
    this.shared.content = posed.id;
    return cost;
  }
}

/** As many items, and the same ones with a price, as those may have taken the place of others. */
function deliversAsMuch(routes: Plan, others: Plan): boolean {
  const [items, otherItems] = [routes, others].map((plan) => plan.flat().flatMap(({ unload }) => unload));
  const [priced, otherPriced] = [items, otherItems].map((all) => all.filter(({ order }) => hasPrice(order)));
  const areSame = priced.length === otherPriced.length && new Set([...priced, ...otherPriced]).size === priced.length;
  return areSame && items.length === otherItems.length;
}

/** From the top of the load down, after any locked destination. */
function deliveringRoute({ destination, carrying }: VehicleState): Stop[] {
  const stops = destination ? [{ factory: destination.factory, unload: [] as Item[], load: [] }] : [];
  for (const item of carrying.toReversed()) {
    if (stops.at(-1)?.factory !== item.order.delivery)
      stops.push({ factory: item.order.delivery, unload: [], load: [] });
    stops[stops.length - 1].unload.push(item);
  }
  return stops;
}
