// A plan as a problem and routes for the kernel, with spare marks for the changes that are priced against it.
import type { Kernel } from "../../engine/kernel.js";
import { loadProblem, tableAt } from "../../engine/load.js";
import { type KernelCall, NEVER, NONE, type Problem, plainRoute } from "../../engine/problem.js";
import { InputError } from "../../model/errors.js";
import type { Plan } from "../../model/state.js";
import { Clock, type Extent, extentOf } from "./clock.js";
import type { RouteChange } from "./evaluator.js";
import type { Batch } from "./flat-moves.js";
import { type Layout, type Layouts, mayStopAt } from "./layout.js";
import { type Mark, marksOf } from "./marks.js";
import { MoveScreen } from "./move-screen.js";
import { nodesOf } from "./nodes.js";

/** Besides one for each stop of the plan. A change that needs more is priced as a whole plan. */
const SPARE_MARKS = 32;
const NO_WORK = { handlingSeconds: 0, releasedAt: 0, dueAt: NEVER };

const clocks = new WeakMap<Layout, Clock>();

export class PosedPlan {
  readonly id = Symbol();
  readonly plan: Plan;
  readonly layout: Layout;
  readonly screen: MoveScreen;
  private readonly clock: Clock;
  private readonly routes: readonly number[][];
  private readonly marks: Mark[] = [];
  private readonly extent: Extent;
  private readonly spareCount: number;

  /** The plan must keep the rules, though it may leave overdue items out. */
  constructor(layouts: Layouts, plan: Plan) {
    const layout = layouts.of(plan);
    const { epoch } = layout;
    this.plan = plan;
    this.layout = layout;
    this.clock = clocks.get(layout) ?? new Clock(epoch);
    clocks.set(layout, this.clock);
    this.clock.expectToHold(plan);
    this.routes = plan.map((route, vehicle) => {
      const marks = marksOf(epoch, vehicle, route);
      if (typeof marks === "string")
        throw new InputError(`cannot price the route of vehicle ${epoch.state.vehicles[vehicle].vehicle.id}: ${marks}`);
      return nodesOf(layout, route, marks, this.marks, epoch.pieces.all.length) as number[];
    });
    this.extent = extentOf(plan);
    this.spareCount = this.extent.allStops + SPARE_MARKS;
    this.screen = new MoveScreen(epoch, this.routes);
  }

  /** Returns the plan's cost. */
  load(kernel: Kernel): number {
    const problem = this.markedProblem();
    const refused = loadProblem(kernel, problem, this.routes.map(plainRoute));
    if (refused.length > 0) throw new Error("the kernel refuses a plan that keeps the rules");
    // Every node and every route once, and every piece again as left out.
    kernel.allocateMoves(3 * problem.pieces.length + 2 * this.routes.length + 2);
    return kernel.planCost() / problem.unitsPerPoint;
  }

  /** Whether the screen and the kernel can judge these moves alone. */
  canPrice({ mostNodesOfARoute }: Batch): boolean {
    const { dividedOrders, epoch } = this.layout;
    const nodeCount = 2 * epoch.pieces.all.length;
    const mostStopsOfARoute = Math.min(mostNodesOfARoute, nodeCount) + 1;
    const moved = { allStops: nodeCount + this.plan.length, mostStopsOfARoute, parkedUntil: 0 };
    return dividedOrders.size === 0 && this.clock.surelyHolds(this.extent, moved);
  }

  /** The plan must be loaded. */
  priceBatch(kernel: Kernel, { moves, starts }: Pick<Batch, "moves" | "starts">): Float64Array {
    const { screen } = this;
    const { unitsPerPoint } = this.layout.problem;
    const table = tableAt(kernel, kernel.movesTable());
    const costs = new Float64Array(starts.length);
    for (let move = 0; move < starts.length; move++) {
      const isRefused = screen.write(moves, starts[move], table) === NONE;
      costs[move] = isRefused ? Infinity : kernel.priceMove(0) / unitsPerPoint;
    }
    return costs;
  }

  /** Each route must keep its own rules, and the plan be loaded. Undefined if the changed plan must be posed anew. */
  priceChanges(kernel: Kernel, changes: readonly RouteChange[]): number | undefined {
    const { layout } = this;
    const { epoch, dividedOrders } = layout;
    const firstSpare = epoch.pieces.all.length + this.marks.length;
    const routes = changes.map(({ route }) => route);
    const fits = routes.every((route) =>
      route.every(
        ({ factory, load }) => mayStopAt(epoch, factory) && !load.some(({ order }) => dividedOrders.has(order)),
      ),
    );
    if (!fits || !this.clock.surelyHolds(this.extent, extentOf(routes))) return undefined;
    const marks: Mark[] = [];
    const move = [changes.length];
    for (const { vehicle, route } of changes) {
      const own = marksOf(epoch, vehicle, route);
      const nodes = typeof own === "string" ? undefined : nodesOf(layout, route, own, marks, firstSpare);
      if (!nodes || marks.length > this.spareCount) return undefined;
      move.push(vehicle, nodes.length);
      for (const node of nodes) move.push(node);
    }
    for (const [index, { factory, parksUntil }] of marks.entries())
      kernel.setMark(firstSpare + index, epoch.placeOf[factory], parksUntil);
    return this.priceBatch(kernel, { moves: Int32Array.from(move), starts: [0] })[0];
  }

  private markedProblem(): Problem {
    const { problem, epoch } = this.layout;
    const { pieces, timed, setup } = problem;
    const added = Array.from({ length: this.marks.length + this.spareCount }, (_, index) => pieces.length + index);
    const markCalls = this.marks.map(
      ({ factory, parksUntil }, index): KernelCall => ["setMark", added[index], epoch.placeOf[factory], parksUntil],
    );
    const timedMark = { pickup: NO_WORK, delivery: NO_WORK, priority: 0 };
    return {
      ...problem,
      pieces: pieces.concat(added.map((sibling) => ({ pickup: 0, delivery: 0, quarters: 0, ...NO_WORK, sibling }))),
      timed: timed && { ...timed, pieces: timed.pieces.concat(added.map(() => timedMark)) },
      // The paper's guard binds its search, and is no rule of a plan.
      setup: [...setup, ["guardDestinations", false], ["allocateMarks", pieces.length], ...markCalls],
    };
  }
}
