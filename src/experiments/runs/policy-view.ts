// What stands between the simulator and a caller's policy, so that no object that the policy can reach is the simulator's.
import type { Instance, Network, Order } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import type { Rules } from "../../model/rules.js";
import type { Plan, State, Stop, VehicleState } from "../../model/state.js";
import type { Day } from "../../simulate/simulate.js";
import { hasEntries, RecordLoan } from "./record-loan.js";

/** Whatever stays the same object in the simulator's states does so in the policy's, as policies cache by identity. */
export class PolicyView {
  private readonly loan: RecordLoan;
  private readonly network: Network;
  private readonly rules: Rules;
  private readonly shownItems = new Map<Item, Item>();
  private readonly realItems = new Map<Item, Item>();
  private readonly shownLoads = new WeakMap<readonly Item[], readonly Item[]>();

  constructor(given: Instance, rules: Rules) {
    const { factories, seconds, metres, traffic } = given.network;
    this.loan = new RecordLoan(given);
    this.network = { ...given.network, factories: [...factories], seconds: seconds.slice(), metres: metres.slice() };
    if (traffic) this.network = { ...this.network, traffic: structuredClone(traffic) };
    this.rules = { ...rules };
  }

  /** For the simulator. */
  get instance(): Instance {
    return this.loan.instance;
  }

  /** `ask` gets the policy's view of `state`. Its plan comes back with the simulator's items. */
  async decide(state: State, ask: (state: State) => Promise<Plan>): Promise<Plan> {
    const { network, rules } = this;
    const vehicles = state.vehicles.map((status) => this.shownStatus(status));
    const plan = await ask({ ...state, network, rules, vehicles, openItems: state.openItems.map(this.shown) });
    this.restoreRecordsIn(state);
    // An item that was never shown is left for the check of the plan to name.
    return withItems(plan, (item) => this.realItems.get(item) ?? item);
  }

  /** With the items that the policy saw, and the caller's orders. */
  shownDay(day: Day): Day {
    const epochs = day.epochs.map((epoch) => ({ ...epoch, plan: withItems(epoch.plan, this.shown) }));
    return { ...day, visits: withItems(day.visits, this.shown), epochs };
  }

  /** Undoes what the policy wrote to anything that the caller keeps. */
  close(): void {
    this.loan.end();
    for (const [real, shown] of this.shownItems) {
      for (const [key, value] of Object.entries(this.twinOf(real))) Reflect.set(shown, key, value);
    }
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
    const { vehicle, carrying, destination, driver, loadedAt } = status;
    const pauses = destination?.pauses && { pauses: structuredClone(destination.pauses) };
    return {
      ...status,
      vehicle: this.loan.originalOf(vehicle),
      carrying: this.shownLoad(carrying),
      destination: destination && { ...stopWithItems(destination, this.shown), ...pauses },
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

function withItems<Kind extends Stop>(routes: readonly (readonly Kind[])[], itemFor: (item: Item) => Item): Kind[][] {
  return routes.map((route) => route.map((stop) => stopWithItems(stop, itemFor)));
}

function stopWithItems<Kind extends Stop>(stop: Kind, itemFor: (item: Item) => Item): Kind {
  return { ...stop, unload: stop.unload.map(itemFor), load: stop.load.map(itemFor) };
}
