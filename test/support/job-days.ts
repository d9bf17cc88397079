import { UNLIMITED_PORTS } from "../../dist/model/factory.js";
import { NO_DEADLINE, NO_FACTORY, type Order } from "../../dist/model/order.js";
import { Random } from "../../dist/model/random.js";
import { type DayOptions, randomPlantDay } from "./plant-days.js";

function deliveryJob(order: Order): Order {
  const { readyTime, latestPickupTime, pickupWindows, pickupSeconds, maxRideSeconds, maySplit, ...kept } = order;
  return { ...kept, pickup: NO_FACTORY };
}

function pickupJob(order: Order): Order {
  const { earliestDeliveryTime, deliveryWindows, deliverySeconds, maxRideSeconds, maySplit, ...kept } = order;
  return { ...kept, delivery: NO_FACTORY, dueAt: NO_DEADLINE };
}

/** A random plant day in which two orders in three are jobs, and some factories have no limit on ports. */
export function randomJobDay(seed: number, options: DayOptions = {}) {
  const { instance, rules } = randomPlantDay(seed, { mixedLoads: true, ...options });
  const random = new Random(seed + 2_000_000);
  const orders = instance.orders.map((order, index) => {
    const kind = random.below(index === 0 ? 2 : 3);
    const collects = instance.orders[random.below(instance.orders.length)].amounts;
    if (kind === 0) return { ...deliveryJob(order), ...(collects && { collects }) };
    return kind === 1 ? pickupJob(order) : order;
  });
  const factories = instance.network.factories.map((factory) =>
    random.below(3) === 0 ? { ...factory, ports: UNLIMITED_PORTS } : factory,
  );
  return { instance: { ...instance, network: { ...instance.network, factories }, orders }, rules };
}
