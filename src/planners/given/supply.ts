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
/** For one route, in nodes drafted: about a second. */
const MOST_WORK_TO_SETTLE = 2_000_000;
/** The cheapest place for a pickup may leave no room for a later one, so this many routes are carried along. */
const MOST_KEPT = 24;
const MOST_WORK_TO_BRANCH = 500_000;
const LEAST_GAIN = 1e-9;

interface Appraised {
  readonly steps: Step[];
  /** 0 if the rules allow it, and otherwise one more than the rules of its loads that it breaks. */
  readonly faults: number;
  readonly cost: number;
}

/** By vehicle. The epoch must be loaded with every route empty, and is left so. */
export function withSupplied(
  engine: Engine,
  epoch: Epoch,
  lots: readonly Lot[],
  stated: readonly (readonly Step[])[],
  start?: number,
): Step[][] {
  const suppliers = stated.map((_, vehicle) => new Supplier(engine, epoch, vehicle, lots, start));
  const routes = stated.map((steps, vehicle) => suppliers[vehicle].complete(steps));
  if (suppliers.every(({ pickups }) => pickups.length < 2)) return routes;
  engine.setRoutes(routes.map((steps) => plainRoute(nodesIn(steps))));
  const settled = routes.map((steps, vehicle) => suppliers[vehicle].settled(steps));
  engine.clearRoutes();
  return settled;
}

class Supplier {
  /** Those that it has supplied for stated deliveries. */
  pickups: readonly number[] = [];
  private work = 0;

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
    let kept = [[...stated]];
    for (const step of stated) {
      if (step.node === NONE) continue;
      const [partner] = this.missingNodes(kept[0], pieceOf(step.node));
      if (partner === undefined) continue;
      const ranked = this.ranked(kept.flatMap((steps) => this.withPartner(steps, step, partner)));
      const distinct = ranked.filter(({ cost }, place) => cost !== ranked[place - 1]?.cost);
      kept = distinct.slice(0, this.work < MOST_WORK_TO_BRANCH ? MOST_KEPT : 1).map(({ steps }) => steps);
    }
    let [steps] = kept;
    const statedNodes = new Set(nodesIn(stated));
    this.pickups = nodesIn(steps).filter((node) => isPickup(node) && !statedNodes.has(node));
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

  /** Each pickup was placed with no thought of the later ones, or of queues. So they move, alone or with their neighbours, while that gains. */
  settled(given: Step[]): Step[] {
    const { engine, vehicle, pickups } = this;
    if (pickups.length < 2) return given;
    const isSupplied = new Set(pickups);
    let best = this.cheapest([given]);
    for (let hasGained = true; hasGained; ) {
      hasGained = false;
      for (const node of pickups) {
        if (this.work > MOST_WORK_TO_SETTLE) return best.steps;
        const found = this.cheapest([best.steps, ...this.relocations(best.steps, node, isSupplied)]);
        if (found.steps === best.steps || (found.faults === best.faults && found.cost >= best.cost * (1 - LEAST_GAIN)))
          continue;
        [best, hasGained] = [found, true];
        engine.tryRoute(vehicle, plainRoute(nodesIn(best.steps)), Infinity);
      }
    }
    return best.steps;
  }

  /** Of that pickup alone, and with those that follow it at its site, to every gap of their trip before they are delivered. */
  private relocations(steps: readonly Step[], node: number, isSupplied: ReadonlySet<number>): Step[][] {
    const place = steps.findIndex((step) => step.node === node);
    const { factory, trip } = steps[place];
    let end = place + 1;
    while (steps[end]?.factory === factory && isSupplied.has(steps[end].node)) end++;
    return [...new Set([place + 1, end])].flatMap((to) => {
      const moved = nodesIn(steps.slice(place, to));
      const rest = steps.toSpliced(place, moved.length);
      const last = rest.findIndex((step) => step.node !== NONE && moved.includes(step.node - 1));
      const first = Math.max(
        last - MOST_GAPS / 4,
        1 + rest.findLastIndex((step, index) => index < last && (step.node === NONE || step.trip !== trip)),
      );
      const gaps = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter((gap) => gap !== place);
      return gaps.map((gap) => moved.reduce((route, one, index) => this.withNode(route, gap + index, one, trip), rest));
    });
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
      ).steps;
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

  private cheapest(candidates: readonly Step[][]): Appraised {
    return this.ranked(candidates)[0];
  }

  /** Those that the rules allow, the cheapest first. If there is none, all, by how many rules of their loads they break. */
  private ranked(candidates: readonly Step[][]): Appraised[] {
    const appraised = candidates.map((steps) => {
      const nodes = this.pairedNodes(steps);
      this.work += nodes.length;
      return { steps, nodes, faults: 0, ...this.engine.appraise(this.vehicle, plainRoute(nodes)) };
    });
    const allowed = appraised.filter(({ isAllowed }) => isAllowed);
    const ranked =
      allowed.length > 0 ? allowed : appraised.map((one) => ({ ...one, faults: 1 + this.faultsOf(one.nodes) }));
    return ranked.sort((a, b) => a.faults - b.faults || a.cost - b.cost);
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
