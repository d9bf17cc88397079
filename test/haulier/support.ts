import type { Instance, Order } from "../../dist/model/instance.js";
import { Random } from "../../dist/model/random.js";

/** Three orders in four get one of the prices. */
export function withPrices(instance: Instance, seed: number, prices = [0, 15, 40, 100, 300, 1000, 8000]): Instance {
  const random = new Random(seed);
  const priced = (order: Order) => ({ ...order, haulierPrice: prices[random.below(prices.length)] });
  return { ...instance, orders: instance.orders.map((order) => (random.below(4) > 0 ? priced(order) : order)) };
}

/** For each choice of orders to hand over: their prices, and the day of the others, which then have none. */
export function* choicesOf(instance: Instance) {
  const offers = instance.orders.filter(({ haulierPrice }) => haulierPrice !== undefined);
  for (let choice = 0; choice < 2 ** offers.length; choice++) {
    const given = offers.filter((_, index) => choice & (1 << index));
    const orders = instance.orders.filter((order) => !given.includes(order)).map(({ haulierPrice, ...order }) => order);
    yield { price: given.reduce((sum, { haulierPrice }) => sum + haulierPrice, 0), rest: { ...instance, orders } };
  }
}

export const idsOf = (orders) => orders.map(({ id }) => id);

/** What is wrong with a result's account of its orders, judged from its visits alone. */
export function faultsOf({ orders }: Instance, { visits, subcontracted, unassigned, scoreParts }): string[] {
  const delivered = visits.flat().flatMap(({ unload }) => idsOf(unload.map(({ order }) => order)));
  const faults = orders.flatMap(({ id, haulierPrice, pallets, smallPallets, boxes }) => {
    const count = delivered.filter((other) => other === id).length;
    const price = subcontracted.find((entry) => entry.id === id)?.price;
    if (haulierPrice === undefined) return price === undefined ? [] : [`${id} has no price`];
    if (idsOf(unassigned).includes(id)) return [`${id} is unassigned`];
    const isSound = price === undefined ? count === (pallets + smallPallets + boxes || 1) : count === 0;
    return isSound && (price ?? haulierPrice) === haulierPrice ? [] : [`${id}: ${count} items, for ${price}`];
  });
  const sum = subcontracted.reduce((total, { price }) => total + price, 0);
  return sum === scoreParts.haulier ? faults : [...faults, "the prices do not add up"];
}
