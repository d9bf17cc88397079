import type { Instance, Order } from "../../dist/model/instance.js";
import { Random } from "../../dist/model/random.js";

/** Factories f0, f1, … that are all `seconds` and `metres` apart. */
export function evenNetwork(count: number, seconds: number, metres: number, ports = 1) {
  const matrix = (value: number) => new Int32Array(count * count).map((_, cell) => (cell % (count + 1) ? value : 0));
  const factories = Array.from({ length: count }, (_, index) => ({ id: `f${index}`, ports }));
  return { factories, seconds: matrix(seconds), metres: matrix(metres) };
}

export function order(id: string, pickup: number, delivery: number, others: Partial<Order> = {}): Order {
  return { id, pallets: 0, smallPallets: 0, boxes: 1, createdAt: 0, dueAt: 14_400, pickup, delivery, ...others };
}

export const fleet = (count: number, capacity = 15) =>
  Array.from({ length: count }, (_, index) => ({ id: `v${index}`, capacity, startFactory: 0 }));

/** With mixed and fractional capacities, oversized and overdue orders, zero legs and one-factory lanes. */
export function randomDay(seed: number): Instance {
  const random = new Random(seed);
  const below = (bound: number) => random.below(bound);
  const count = 1 + below(5);
  const base = evenNetwork(count, 1, 1);
  const network = {
    factories: base.factories.map(({ id }) => ({ id, ports: 1 + below(2) })),
    seconds: base.seconds.map((isLeg) => isLeg * 400 * below(12)),
    metres: base.metres.map((isLeg) => isLeg * 900 * below(30)),
  };
  const vehicles = fleet(1 + below(5)).map(({ id }) => ({
    id,
    capacity: 1 + below(30) / 5,
    startFactory: below(count),
  }));
  const orders = Array.from({ length: below(14) }, (_, index) => {
    const createdAt = below(20_000);
    const sizes = { pallets: below(5) === 0 ? below(14) : 0, smallPallets: below(3), boxes: 1 + below(3) };
    return order(`o${index}`, below(count), below(count), {
      ...sizes,
      createdAt,
      dueAt: createdAt + below(20_000) - 2000,
    });
  });
  return { name: `random-${seed}`, network, vehicles, orders };
}
