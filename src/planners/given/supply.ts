// Puts into a route the pickups and deliveries that its rows leave out, each where it costs least.

import type { Epoch } from "../../compile/epoch.js";
import { stopWith } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, NONE, nodesOf, pieceOf, plainRoute } from "../../engine/problem.js";
import { checkRoute } from "../../model/check-routes.js";
import { workDayStart } from "../../model/hours.js";
import { hasOwnStops } from "../../model/own-stops.js";
import { deliveryTimes } from "../../model/windows.js";
import type { Lot } from "./lots.js";
import { nodesIn, type Step } from "./steps.js";

/** A pickup is sought no further ahead of its delivery. */
const MOST_GAPS = 80;

export class Supplier {
  constructor(
    private readonly engine: Engine,
    private readonly epoch: Epoch,
    private readonly vehicle: number,
    private readonly lots: readonly Lot[],
    /** Nothing is put among the stops that were begun before, unless it belongs to one of them. */
    private readonly start = -Infinity,
  ) {}

  /** Deliveries get their pickups in the order of the route. The lots with neither come last. */
  complete(stated: readonly Step[]): Step[] {
    let steps = [...stated];
    for (const step of stated) {
      if (step.node === NONE) continue;
      const [partner] = this.missingNodes(steps, pieceOf(step.node));
      if (partner !== undefined) steps = this.cheapest(this.withPartner(steps, step, partner));
    }
    for (const [piece, { vehicle }] of this.lots.entries()) {
      if (vehicle === this.vehicle && this.missingNodes(steps, piece).length > 0) steps = this.withPiece(steps, piece);
    }
    return steps;
  }

  private begunIn(steps: readonly Step[]): number {
    return steps.findLastIndex(({ setsOutAt = Infinity }) => setsOutAt < this.start) + 1;
  }

  private missingNodes(steps: readonly Step[], piece: number): number[] {
    return nodesOf(this.epoch.facts, piece).filter((node) => !steps.some((step) => step.node === node));
  }

  private withPartner(steps: readonly Step[], step: Step, partner: number): Step[][] {
    const place = steps.indexOf(step);
    const after = isPickup(partner)
      ? steps.findLastIndex((other, index) => index < place && this.isOfEarlierTrip(other, step))
      : place;
    const last = isPickup(partner) ? place : Math.min(steps.length, place + MOST_GAPS);
    const begun = this.begunIn(steps);
    const first = Math.max(after + 1, last - MOST_GAPS, place < begun ? 0 : begun);
    // Of equal costs the first wins, and nothing should ride longer than it must.
    const gaps = Array.from({ length: last - first + 1 }, (_, index) =>
      isPickup(partner) ? last - index : first + index,
    );
    return gaps.map((gap) => this.withNode(steps, gap, partner, step.trip));
  }

  /** Goods for another day are not taken along on a day's deliveries. */
  private isOfEarlierTrip({ node, trip }: Step, step: Step): boolean {
    if (node === NONE || trip !== step.trip) return true;
    const { vehicle } = this.epoch.state.vehicles[this.vehicle];
    const { release } = deliveryTimes(this.lots[pieceOf(step.node)].order);
    return !isPickup(node) && this.lots[pieceOf(node)].order.dueAt < workDayStart(vehicle, release);
  }

  /** Where the search would put it. If the rules allow no place, it makes a trip of its own. */
  private withPiece(steps: readonly Step[], piece: number): Step[] {
    const { engine, vehicle } = this;
    const own = nodesOf(this.epoch.facts, piece);
    const isPlaced =
      engine.tryRoute(vehicle, plainRoute(nodesIn(steps)), Infinity) && engine.insertInto(vehicle, piece);
    const { nodes } = engine.routes()[vehicle];
    engine.clearRoutes();
    const begun = this.begunIn(steps);
    if (!isPlaced || nodes.indexOf(own[0]) < nodesIn(steps.slice(0, begun)).length) {
      const gaps = Array.from({ length: steps.length + 1 - begun }, (_, gap) => begun + gap);
      return this.cheapest(
        gaps.map((gap) => own.reduce((route, node, index) => this.withNode(route, gap + index, node), [...steps])),
      );
    }
    return own.reduce(
      (route, node) => {
        const before = nodes[nodes.indexOf(node) - 1];
        const gap = before === undefined ? 0 : route.findIndex((step) => step.node === before) + 1;
        return this.withNode(route, Math.max(gap, begun), node);
      },
      [...steps],
    );
  }

  /** It joins a stated stop beside it that does the same at that site. */
  private withNode(steps: readonly Step[], gap: number, node: number, trip = steps[gap - 1]?.trip ?? 0): Step[] {
    const { origin, order } = this.lots[pieceOf(node)];
    const factory = isPickup(node) ? origin : order.delivery;
    const isAlike = (step?: Step): boolean =>
      step?.factory === factory &&
      step.node !== NONE &&
      isPickup(step.node) === isPickup(node) &&
      step.stop !== undefined;
    const beside = gap === this.begunIn(steps) ? [steps[gap]] : [steps[gap], steps[gap - 1]];
    const joined = hasOwnStops(order) ? undefined : beside.find(isAlike);
    return steps.toSpliced(gap, 0, { trip, ...joined, node, factory });
  }

  /** The one that the rules allow, or else that breaks fewest rules of its loads. */
  private cheapest(candidates: readonly Step[][]): Step[] {
    const appraised = candidates.map((steps) => {
      const nodes = this.pairedNodes(steps);
      return { steps, nodes, faults: 0, ...this.engine.appraise(this.vehicle, plainRoute(nodes)) };
    });
    const allowed = appraised.filter(({ isAllowed }) => isAllowed);
    const ranked =
      allowed.length > 0 ? allowed : appraised.map((one) => ({ ...one, faults: this.faultsOf(one.nodes) }));
    return ranked.sort((a, b) => a.faults - b.faults || a.floor - b.floor)[0].steps;
  }

  private pairedNodes(steps: readonly Step[]): number[] {
    const nodes = new Set(nodesIn(steps));
    return [...nodes].filter((node) => nodesOf(this.epoch.facts, pieceOf(node)).every((own) => nodes.has(own)));
  }

  private faultsOf(nodes: readonly number[]): number {
    const { state, pieces } = this.epoch;
    const route = nodes.map((node) => {
      const { order } = pieces.all[pieceOf(node)];
      return stopWith(isPickup(node) ? order.pickup : order.delivery, pieces, [node]);
    });
    let faults = 0;
    checkRoute(state, state.vehicles[this.vehicle], route, () => faults++, true);
    return faults;
  }
}
