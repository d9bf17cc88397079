// What stands between the simulator and a caller's policy, so that no object that the policy can reach is the simulator's.
import type { Instance, Network, Order } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import type { Rules } from "../../model/rules.js";
import type { Plan, State, Stop, VehicleState, Visit } from "../../model/state.js";
import type { Day } from "../../simulate/simulate.js";
import { hasEntries, RecordLoan } from "./record-loan.js";

/** Whatever stays the same object in the simulator's states does so in the policy's, as policies cache by identity. */
export class PolicyView {
  private readonly loan: RecordLoan;
  private readonly network: Network;
  private readonly shownItems = new WeakMap<Item, Item>();
  private readonly realItems = new WeakMap<Item, Item>();
  private readonly shownLoads = new WeakMap<readonly Item[], readonly Item[]>();

  constructor(given: Instance) {
    const { factories, seconds, metres, traffic } = given.network;
    this.loan = new RecordLoan(given);
    this.network = { ...given.network, factories: [...factories], seconds: seconds.slice(), metres: metres.slice() };
    if (traffic) this.network = { ...this.network, traffic: structuredClone(traffic) };
  }

  /** For the simulator. */
  get instance(): Instance {
    return this.loan.instance;
  }

  /** The simulator's copies of further orders. */
  adopt(orders: readonly Order[]): Order[] {
    return this.loan.lendOrders(orders);
  }

  /** `rules` are the policy's copy, which is one object for each day or fork. */
  shownState(state: State, rules: Rules): State {
    const vehicles = state.vehicles.map((status) => this.shownStatus(status));
    return { ...state, network: this.network, rules, vehicles, openItems: state.openItems.map(this.shown) };
  }

  /** The policy's plan for `state`, with the simulator's items. */
  realPlan(state: State, plan: Plan): Plan {
    this.restoreRecordsIn(state);
    // An item that was never shown is left for the check of the plan to name.
    return withItems(plan, (item) => this.realItems.get(item) ?? item);
  }

  /** With the items that the policy saw, mended if it wrote to them, and the caller's orders. */
  shownDay({ visits, epochs, ...totals }: Day): Day {
    const seen = new Set<Item>();
    const mended = (real: Item): Item => {
      const item = this.shown(real);
      if (seen.size < seen.add(real).size)
        for (const [key, value] of Object.entries(this.twinOf(real))) Reflect.set(item, key, value);
      return item;
    };
    return {
      ...structuredClone(totals),
      visits: visits.map((route) => route.map((visit) => visitWithItems(visit, mended))),
      epochs: epochs.map((epoch) => ({ ...epoch, plan: withItems(epoch.plan, mended) })),
    };
  }

  /** Undoes what the policy wrote to the caller's instance. */
  close(): void {
    this.loan.end();
  }

  private readonly shown = (real: Item): Item => {
    let item = this.shownItems.get(real);
    if (!item) {
      item = this.twinOf(real);
      this.shownItems.set(real, item);
      this.realItems.set(item, real);
    }
    return item;
  };

  private twinOf({ id, number, order, quarters }: Item): Item {
    return { id, number, order: this.loan.originalOf(order), quarters };
  }

  private shownStatus(status: VehicleState): VehicleState {
    const { vehicle, carrying, destination, driver, loadedAt, usedToday } = status;
    return {
      ...status,
      vehicle: this.loan.originalOf(vehicle),
      carrying: this.shownLoad(carrying),
      destination: destination && visitWithItems(destination, this.shown),
      ...(usedToday && { usedToday: { ...usedToday } }),
      ...(driver && { driver: { ...driver } }),
      ...(loadedAt && { loadedAt: new Map([...loadedAt].map(([item, time]) => [this.shown(item), time])) }),
    };
  }

  /** The same list as before, unless the policy has changed that. */
  private shownLoad(carrying: readonly Item[]): readonly Item[] {
    const load = carrying.map(this.shown);
    const before = this.shownLoads.get(carrying);
    if (before && hasEntries(before, load)) return before;
    this.shownLoads.set(carrying, load);
    return load;
  }

  /** At once, as another day may be simulated on the same instance side by side. */
  private restoreRecordsIn({ network, vehicles, openItems }: State): void {
    for (const factory of network.factories) this.loan.restoreOriginalOf(factory);
    for (const { vehicle } of vehicles) this.loan.restoreOriginalOf(vehicle);
    let last: Order | undefined;
    for (const items of [openItems, ...vehicles.map(({ carrying }) => carrying)]) {
      for (const { order } of items) {
        if (order !== last) this.loan.restoreOriginalOf(order);
        last = order;
      }
    }
  }
}

function withItems(plan: Plan, itemFor: (item: Item) => Item): Plan {
  return plan.map((route) => route.map((stop) => stopWithItems(stop, itemFor)));
}

function visitWithItems(visit: Visit, itemFor: (item: Item) => Item): Visit {
  return { ...stopWithItems(visit, itemFor), ...(visit.pauses && { pauses: structuredClone(visit.pauses) }) };
}

function stopWithItems<Kind extends Stop>(stop: Kind, itemFor: (item: Item) => Item): Kind {
  return { ...stop, unload: stop.unload.map(itemFor), load: stop.load.map(itemFor) };
}
