// "Tail lift", "Tail-lift" and "taillift" are one thing, but a need is met only by the same word.
import type { Order, Vehicle } from "../../../model/instance.js";
import { orderWith } from "../../../model/order.js";
import { withoutAccents } from "./names.js";

const MOST_WORDS_JOINED = 3;

/** A sign beside a digit is kept, as -18 is not 18. */
function bareForm(word: string): string {
  return withoutAccents(word.toLowerCase()).replace(/(?<=\p{L})[-_.‐‑–]+(?=\p{L}|$)/gu, "");
}

/** Each need gets one spelling, and the vehicles that have it in another get that one too. */
export function withOneSpelling(vehicles: Vehicle[], orders: Order[]): { vehicles: Vehicle[]; orders: Order[] } {
  const spellings = new Map<string, string>();
  const words = [...vehicles.flatMap(({ equipment = [] }) => equipment), ...orders.flatMap(({ needs = [] }) => needs)];
  for (const word of new Set(words)) if (!spellings.has(bareForm(word))) spellings.set(bareForm(word), word);

  /** Words in a row are joined where some cell has them as one. */
  function respelt(given: readonly string[]): string[] {
    const result: string[] = [];
    for (let from = 0; from < given.length; ) {
      const spellingOf = (count: number): string | undefined =>
        spellings.get(bareForm(given.slice(from, from + count).join("")));
      let count = Math.min(MOST_WORDS_JOINED, given.length - from);
      // The skills 1 and 2 are not the skill 12.
      while (count > 1 && !(/^\p{L}{2}/u.test(given[from]) && spellingOf(count))) count--;
      const spelling = spellingOf(count) ?? given[from];
      result.push(spelling.toLowerCase() === given[from].toLowerCase() ? given[from] : spelling);
      from += count;
    }
    return result;
  }

  const respeltOrders = orders.map((order) =>
    order.needs ? orderWith(order, { needs: respelt(order.needs) }) : order,
  );
  const needed = new Set(respeltOrders.flatMap(({ needs = [] }) => needs.map((need) => need.toLowerCase())));
  const equipped = vehicles.map((vehicle) => {
    const { equipment = [] } = vehicle;
    const more = respelt(equipment).filter((word) => needed.has(word.toLowerCase()) && !equipment.includes(word));
    return more.length > 0 ? { ...vehicle, equipment: [...equipment, ...more] } : vehicle;
  });
  return { vehicles: equipped, orders: respeltOrders };
}
