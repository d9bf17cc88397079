// A plan as a problem and routes for the kernel, with room for the changes that are priced against it.
import { offersOf, priceCalls } from "../../compile/features/haulier.js";
import type { Engine } from "../../engine/engine.js";
import type { Route } from "../../engine/problem.js";
import { isLastCall } from "../../model/haulier.js";
import type { Plan } from "../../model/state.js";
import { Clock, type Extent, extentOf } from "./clock.js";
import type { RouteChange } from "./evaluator.js";
import type { Batch } from "./flat-moves.js";
import { type Layout, type Layouts, mayStopAt } from "./layout.js";
import { MoveScreen } from "./move-screen.js";
import { statedRouteOf } from "./nodes.js";

/** Besides one for each stop of the plan. A change with more stops than that is priced as a whole plan. */
const SPARE_STOPS = 32;

const clocks = new WeakMap<Layout, Clock>();

export class PosedPlan {
  readonly id = Symbol();
  readonly plan: Plan;
  readonly layout: Layout;
  readonly screen: MoveScreen;
  private readonly clock: Clock;
  private readonly routes: readonly Route[];
  private readonly extent: Extent;
  /** Some order of several pieces may be overdue, and left out whole but not in part. The screen knows only pieces. */
  private readonly hasSplitOffer: boolean;

  /** The plan must keep the rules, though it may leave overdue items out. */
  constructor(layouts: Layouts, plan: Plan) {
    const layout = layouts.of(plan);
    this.plan = plan;
    this.layout = layout;
    this.clock = clocks.get(layout) ?? new Clock(layout.epoch);
    clocks.set(layout, this.clock);
    this.clock.expectToHold(plan);
    this.routes = plan.map((route, vehicle) => statedRouteOf(layout, vehicle, route) as Route);
    this.extent = extentOf(plan);
    this.hasSplitOffer = offersOf(layout.epoch.pieces).some(
      ({ order, pieces }) => pieces.length > 1 && isLastCall(layouts.state, order),
    );
    this.screen = new MoveScreen(layout.epoch, this.routes);
  }

  /** Returns the plan's cost. */
  load(engine: Engine): number {
    const { problem, epoch } = this.layout;
    // The paper's guard binds its search, and is no rule of a plan.
    const setup = problem.setup.concat(priceCalls(epoch), [
      ["guardDestinations", false],
      ["allowStandingLoaded", true],
    ]);
    const refused = engine.load({ ...problem, setup, spareStops: 2 * this.extent.allStops + SPARE_STOPS }, this.routes);
    if (refused.length > 0) throw new Error("the kernel refuses a plan that keeps the rules");
    engine.expectMoves();
    return engine.cost / problem.unitsPerPoint;
  }

  /** Whether the screen and the kernel can judge these moves alone. */
  canPrice({ mostNodesOfARoute }: Batch): boolean {
    const { dividedOrders, epoch } = this.layout;
    const nodeCount = 2 * epoch.pieces.all.length;
    const mostStopsOfARoute = Math.min(mostNodesOfARoute, nodeCount) + 1;
    const moved = { allStops: nodeCount + this.plan.length, mostStopsOfARoute, parkedUntil: 0 };
    return dividedOrders.size === 0 && !this.hasSplitOffer && this.clock.surelyHolds(this.extent, moved);
  }

  /** The plan must be loaded. */
  priceBatch(engine: Engine, { moves, starts }: Batch): Float64Array {
    const { screen } = this;
    const { unitsPerPoint } = this.layout.problem;
    const table = engine.moveTable();
    const costs = new Float64Array(starts.length);
    for (let move = 0; move < starts.length; move++) {
      costs[move] = screen.write(moves, starts[move], table) ? engine.priceMove() / unitsPerPoint : Infinity;
    }
    return costs;
  }

  /** Each route must keep its own rules, and the plan be loaded. Undefined if the changed plan must be posed anew. */
  priceChanges(engine: Engine, changes: readonly RouteChange[]): number | undefined {
    const { layout } = this;
    const { epoch, dividedOrders, problem } = layout;
    const extent = extentOf(changes.map(({ route }) => route));
    const fits = changes.every(({ route }) =>
      route.every(
        ({ factory, load }) => mayStopAt(epoch, factory) && !load.some(({ order }) => dividedOrders.has(order)),
      ),
    );
    const hasRoom = extent.allStops <= this.extent.allStops + SPARE_STOPS;
    if (!fits || !hasRoom || this.hasSplitOffer || !this.clock.surelyHolds(this.extent, extent)) return undefined;
    const routes: [number, Route][] = [];
    for (const { vehicle, route } of changes) {
      const stated = statedRouteOf(layout, vehicle, route);
      if (!stated) return undefined;
      routes.push([vehicle, stated]);
    }
    const move = [routes.length, ...routes.flatMap(([vehicle, { nodes }]) => [vehicle, nodes.length].concat(nodes))];
    if (!this.screen.write(Int32Array.from(move), 0, engine.moveTable())) return Infinity;
    return engine.priceStatedMove(routes, move.length) / problem.unitsPerPoint;
  }
}
