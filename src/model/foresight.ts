import { InputError } from "./errors.js";
import type { Instance } from "./instance.js";
import { isDeliveryJob, isJob, type Order, orderWith } from "./order.js";

/** What a plan for a day known in advance puts before its cost. */
export interface Goals {
  /** Due times, latest pickups and shift ends are kept, and orders that do not fit are left out. */
  readonly hard: boolean;
  readonly fewestVehicles: boolean;
}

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

/** For whatever plans epoch by epoch. `name` is that of the day or the state. */
export function expectNoJobs(name: string, orders: readonly Order[]): void {
  const job = orders.find(isJob);
  if (job) throw new InputError(`${name}: order ${job.id} is a job, with one end only; ${JOBS_NEED_SOLVE}`);
}
