// Days as other solvers know them: every task at a place of its own on a plane, with a window, and no queue anywhere.
import type { OrderOrJob } from "../../dist/formats/json/instance-data.js";
import { Random } from "../../dist/model/random.js";
import type { DayData } from "../quality/day-data.js";

export interface DoorlessKind {
  readonly orders: number;
  readonly vehicles: number;
  /** The shares of the orders that are only delivered, and only picked up. The others have both ends. */
  readonly jobShares: readonly [deliveries: number, pickups: number];
  readonly windowSeconds: number;
  readonly loading: "lifo" | "any";
  readonly fixedCost?: number;
}

const SIDE_KM = 40;
const SECONDS_PER_KM = 60;
const TASK_SECONDS = 300;
/** Any place can be reached by then, and any two within as long. */
const CROSSING_SECONDS = 3600;
const LAST_OPENING = 8 * 3600;
const MOST_KG = 1000;

/** Each order can be served by a vehicle that does nothing else. */
export function doorlessDay(kind: DoorlessKind, seed: number): DayData {
  const { jobShares, windowSeconds, loading, fixedCost } = kind;
  const random = new Random(seed);
  const places = [{ id: "depot", x: SIDE_KM / 2, y: SIDE_KM / 2 }];
  const newPlace = (): string => {
    places.push({ id: `p${places.length}`, x: SIDE_KM * random.fraction(), y: SIDE_KM * random.fraction() });
    return `p${places.length - 1}`;
  };
  const orders = Array.from({ length: kind.orders }, (_, index): OrderOrJob => {
    const draw = random.fraction();
    const opensAt = CROSSING_SECONDS + random.below(LAST_OPENING);
    const deliverFrom = opensAt + CROSSING_SECONDS + random.below(windowSeconds);
    const pickup = { readyTime: opensAt, latestPickupTime: opensAt + windowSeconds, pickupSeconds: TASK_SECONDS };
    const delivery = {
      earliestDeliveryTime: deliverFrom,
      dueAt: deliverFrom + windowSeconds,
      deliverySeconds: TASK_SECONDS,
    };
    const load = { id: `o${index}`, boxes: 1, weightKg: 20 + random.below(MOST_KG / 4), createdAt: 0 };
    if (draw < jobShares[0]) return { ...load, ...delivery, pickup: null, delivery: newPlace() };
    if (draw < jobShares[0] + jobShares[1]) return { ...load, ...pickup, pickup: newPlace(), delivery: null };
    return { ...load, ...pickup, ...delivery, pickup: newPlace(), delivery: newPlace() };
  });
  const routes = places.flatMap((from) =>
    places.flatMap((to) => {
      const distanceKm = Math.round(1000 * Math.hypot(from.x - to.x, from.y - to.y)) / 1000;
      return from === to
        ? []
        : { from: from.id, to: to.id, distanceKm, seconds: Math.ceil(SECONDS_PER_KM * distanceKm) };
    }),
  );
  const vehicle = { capacity: 100, maxWeightKg: MOST_KG, startFactory: "depot", endFactoryId: "depot", costPerKm: 1 };
  return {
    network: { factories: places.map(({ id }) => ({ id, ports: 1, dockingSeconds: 0 })), routes },
    vehicles: Array.from({ length: kind.vehicles }, (_, index) => ({
      id: `v${index}`,
      ...vehicle,
      loading,
      fixedCost,
    })),
    orders,
  };
}
