// A policy as it would plan without a plant's times: it sees no ready time, window, opening hour or shift.
import type { Network, Order, Vehicle } from "../dist/model/instance.js";
import type { Item } from "../dist/model/items.js";
import type { Plan, Policy, State, Stop } from "../dist/model/state.js";

/** Policies know a record by its identity, so each has one twin. */
function twinsOf<Record extends object>(make: (record: Record) => Record): (record: Record) => Record {
  const twins = new WeakMap<Record, Record>();
  return (record) => {
    const twin = twins.get(record) ?? make(record);
    twins.set(record, twin);
    return twin;
  };
}

function withItems<Handled extends Stop>(stop: Handled, itemOf: (item: Item) => Item): Handled {
  return { ...stop, unload: stop.unload.map(itemOf), load: stop.load.map(itemOf) };
}

export function blindToTimes(policy: Policy): Policy {
  const trueItems = new WeakMap<Item, Item>();
  const orderOf = twinsOf<Order>(({ readyTime, latestPickupTime, earliestDeliveryTime, ...order }) => order);
  const vehicleOf = twinsOf<Vehicle>(({ shiftStart, shiftEnd, ...vehicle }) => vehicle);
  const networkOf = twinsOf<Network>((network) => ({
    ...network,
    factories: network.factories.map(({ opens, closes, closed, ...factory }) => factory),
  }));
  const itemOf = twinsOf<Item>((item) => {
    const twin = { ...item, order: orderOf(item.order) };
    trueItems.set(twin, item);
    return twin;
  });
  return {
    async decide(state: State): Promise<Plan> {
      const vehicles = state.vehicles.map((status) => ({
        ...status,
        vehicle: vehicleOf(status.vehicle),
        carrying: status.carrying.map(itemOf),
        destination: status.destination && withItems(status.destination, itemOf),
      }));
      const openItems = state.openItems.map(itemOf);
      const plan = await policy.decide({ ...state, network: networkOf(state.network), vehicles, openItems });
      return plan.map((route) => route.map((stop) => withItems(stop, (item) => trueItems.get(item) ?? item)));
    },
  };
}
