import { InputError } from "./errors.js";
import type { Instance } from "./instance.js";
import { isDeliveryJob, isJob, orderWith } from "./order.js";
import { hasOwnStops } from "./own-stops.js";
import type { State } from "./state.js";
import { makesTour } from "./tours.js";

/** What a plan for a day known in advance puts before its cost. */
export interface Goals {
  /** Due times, latest pickups and shift ends are kept, and orders that do not fit are left out. */
  readonly hard: boolean;
  readonly fewestVehicles: boolean;
}

/** Of the orders to leave out, each is worth its priority in so many parts, and one more. */
export const PARTS_OF_A_PRIORITY = 1024;

/** Knowing of an order does not make its goods: they are ready when it is created, unless it says otherwise or they are aboard. */
export function knownInAdvance(instance: Instance): Instance {
  return {
    ...instance,
    orders: instance.orders.map((order) =>
      orderWith(order, { readyTime: order.readyTime ?? (isDeliveryJob(order) ? 0 : order.createdAt) }),
    ),
  };
}

export const JOBS_NEED_SOLVE = "jobs are planned only by solve, which knows each route before its vehicle sets out";

type Records = Pick<Instance, "vehicles" | "orders">;

/** What only `solve` can plan, if they have any such thing. */
export function reasonToSolve({ vehicles, orders }: Records): string | undefined {
  const job = orders.find(isJob);
  if (job) return `order ${job.id} is a job, with one end only; ${JOBS_NEED_SOLVE}`;
  const [toured, alone] = [vehicles.find(makesTour), orders.find(hasOwnStops)];
  if (toured) return `vehicle ${toured.id} makes a tour, which only solve plans`;
  return alone && `order ${alone.id} has stops of its own or a setup, which only solve plans`;
}

/** For whatever plans epoch by epoch. `name` is that of the day or the state. */
export function expectDispatchable(name: string, records: Records): void {
  const reason = reasonToSolve(records);
  if (reason) throw new InputError(`${name}: ${reason}`);
}

export function expectDispatchableState({ vehicles, openItems }: State): void {
  const orders = [...openItems, ...vehicles.flatMap(({ carrying }) => carrying)].map(({ order }) => order);
  expectDispatchable("snapshot", { vehicles: vehicles.map(({ vehicle }) => vehicle), orders });
}
