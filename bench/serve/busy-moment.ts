// A decision at noon of a generated day, after a burst of orders.
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import {
  createDispatcher,
  type DispatcherMemory,
  type Instance,
  type PlanSnapshot,
  simulate,
} from "../../dist/index.js";
import { controlRoom } from "../live/control-room.js";

const NOON = 43_200;

export interface Moment {
  readonly instance: Instance;
  readonly snapshot: PlanSnapshot;
  readonly memory: DispatcherMemory;
}

/** Its memory has a promise for all open orders but one, which is the news that makes the search run. */
export async function busyMoment(vehicles: number, openOrders: number): Promise<Moment> {
  const instance = generateInstance({ orders: 40 * vehicles, vehicles, factories: 150 });
  const { network } = instance;
  const dispatcher = await createDispatcher(network, { effort: 0.01, threads: 1 });
  const isNoon = new AbortController();
  let noon: PlanSnapshot = { now: 0, vehicles: [], orders: [] };
  const room = controlRoom((snapshot) => {
    noon = snapshot;
    if (snapshot.now >= NOON) isNoon.abort();
    return dispatcher.plan(snapshot);
  });
  await simulate(instance, room, { signal: isNoon.signal }).catch((error) => {
    if (!isNoon.signal.aborted) throw error;
  });

  const aboard = new Set(noon.vehicles.flatMap(({ carrying }) => carrying.map((id) => id.replace(/-\d+$/, ""))));
  const burst = instance.orders
    .filter(({ createdAt }) => createdAt > noon.now)
    .map((order) => ({
      ...order,
      createdAt: noon.now,
      pickup: network.factories[order.pickup].id,
      delivery: network.factories[order.delivery].id,
    }));
  const open = [...noon.orders.filter(({ id }) => !aboard.has(id)), ...burst].slice(0, openOrders);
  const orders = [...noon.orders.filter(({ id }) => aboard.has(id)), ...open];
  dispatcher.plan({ ...noon, orders: orders.slice(0, -1) });
  const memory = dispatcher.memory();
  dispatcher.close();
  return { instance, snapshot: { ...noon, orders }, memory };
}
