// The kernel's problem for a plan: the policy's own, with the pieces and the factories that the plan needs.

import { cutFor, type PieceIndex, pieceIndexOf } from "../../compile/cut.js";
import { buildEpoch, type Epoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { NONE, type Problem } from "../../engine/problem.js";
import { InputError } from "../../model/errors.js";
import { Fleet } from "../../model/fleet.js";
import { NO_ROUTE, type Order, travelSeconds } from "../../model/instance.js";
import { EMPTY_MEMORY } from "../../model/memory.js";
import type { Plan, State } from "../../model/state.js";
import type { Settings } from "../../settings/settings.js";
import { taskOf } from "../create-policy.js";
import type { Task } from "../decision.js";

export interface Layout {
  readonly epoch: Epoch;
  /** As for the scans. */
  readonly problem: Problem;
  readonly pieceIndex: PieceIndex;
  /** Those that must be loaded at one stop, yet have several pieces. The kernel does not know that rule. */
  readonly dividedOrders: ReadonlySet<Order>;
}

export function mayStopAt({ placeOf, facts }: Epoch, factory: number): boolean {
  return placeOf[factory] !== NONE && placeOf[factory] < facts.portCounts.length;
}

/** All layouts of a state have the same cost terms, so a plan costs the same in any that can hold it. */
export class Layouts {
  readonly state: State;
  readonly settings: Settings;
  readonly task: Task;
  /** The policy's own. */
  readonly base: Layout;

  constructor(state: State, settings: Settings) {
    this.state = state;
    this.settings = settings;
    this.task = taskOf(state, EMPTY_MEMORY, settings);
    const { epoch, problem } = this.task;
    const pieceIndex = pieceIndexOf(epoch.pieces);
    this.base = { epoch, problem: { ...problem, search: undefined }, pieceIndex, dividedOrders: new Set() };
  }

  /** The plan must keep the rules of each route, and load no item twice. */
  of(plan: Plan): Layout {
    const { state, settings, base } = this;
    const pieces = cutFor(plan, base.epoch.pieces, base.pieceIndex, state.rules);
    const factories = base.epoch.factoryOf.slice(0, base.epoch.facts.portCounts.length);
    const others = new Set(plan.flat().flatMap(({ factory }) => (mayStopAt(base.epoch, factory) ? [] : factory)));
    if (pieces === base.epoch.pieces && others.size === 0) return base;
    const epoch = buildEpoch(state, pieces, [...factories, ...others]);
    const { outlook } = this.task;
    if (outlook) for (const other of others) expectRoutesFrom(state, other, factories);
    const setup = setupOf({ ...epoch, policy: settings.policy, outlook }, settings.parameters);
    const fleet = new Fleet(state.vehicles.map(({ vehicle }) => vehicle));
    const parts = pieces.all.slice(0, pieces.openCount).filter(({ isWholeOrder }) => !isWholeOrder);
    const dividedOrders = new Set(parts.map(({ order }) => order).filter((order) => !fleet.maySplit(order)));
    return { epoch, problem: { ...epoch.facts, setup }, pieceIndex: pieceIndexOf(pieces), dividedOrders };
  }
}

/** The terms for the future ask how soon a vehicle could come from there. */
function expectRoutesFrom({ network }: State, from: number, targets: readonly number[]): void {
  const to = targets.find((target) => travelSeconds(network, from, target) === NO_ROUTE);
  if (to === undefined) return;
  const [name, other] = [from, to].map((factory) => network.factories[factory].id);
  throw new InputError(`cannot price a stop at ${name} for this policy, as no route leads from there to ${other}`);
}
