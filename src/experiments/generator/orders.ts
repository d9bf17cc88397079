import type { Order } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import type { Random } from "../../model/random.js";
import { apportion, between, pick, shuffled } from "./draw.js";
import type { Lane } from "./lanes.js";

const LEAD_SECONDS = 4 * HOUR_SECONDS;
/** Shifts of five busy hours, each followed by a quiet one. */
const SHIFT_HOURS = 6;
const BOX_ORDER_SHARE = 0.42;
const SMALL_PALLET_ORDER_SHARE = 0.26;
/** Of the orders with standard pallets, those that have small pallets too. */
const MIXED_SHARE = 0.18;
const MOST_PALLETS = 40;
/** Pallet counts follow a power law; this exponent puts about 1.2% of all orders above 15 pallets. */
const PALLET_TAIL_EXPONENT = 1.08;

/** Equally likely hours of the day; a busy hour is listed many times. */
export function drawHours(random: Random): number[] {
  const weights = Array.from({ length: 24 }, (_, hour) =>
    (hour + 1) % SHIFT_HOURS === 0 ? between(random, 0.05, 0.4) : between(random, 0.55, 1.45),
  );
  return apportion(weights, 1000);
}

export function drawOrders(random: Random, count: number, hours: readonly number[], lanes: readonly Lane[]): Order[] {
  const times = Array.from({ length: count }, () => pick(random, hours) * HOUR_SECONDS + random.below(HOUR_SECONDS));
  // Sizes are taken at even steps through their distribution, so that the day's total work hardly depends on the seed.
  const quantiles = shuffled(
    random,
    times.map((_, index) => (index + random.fraction()) / count),
  );
  return times
    .sort((a, b) => a - b)
    .map((createdAt, index) => ({
      id: `O${String(index + 1).padStart(String(count).length, "0")}`,
      ...drawItems(random, quantiles[index]),
      createdAt,
      dueAt: createdAt + LEAD_SECONDS,
      ...pick(random, lanes),
    }));
}

function drawItems(random: Random, quantile: number): Pick<Order, "pallets" | "smallPallets" | "boxes"> {
  if (quantile < BOX_ORDER_SHARE) return { pallets: 0, smallPallets: 0, boxes: drawCount(random, 1.4) };
  const lightShare = BOX_ORDER_SHARE + SMALL_PALLET_ORDER_SHARE;
  if (quantile < lightShare) return { pallets: 0, smallPallets: drawCount(random, 1.4), boxes: 0 };
  const tail = ((quantile - lightShare) / (1 - lightShare)) * (1 - (MOST_PALLETS + 1) ** -PALLET_TAIL_EXPONENT);
  const pallets = Math.floor((1 - tail) ** (-1 / PALLET_TAIL_EXPONENT));
  return { pallets, smallPallets: random.fraction() < MIXED_SHARE ? drawCount(random, 3) : 0, boxes: 0 };
}

/** Geometric, from 1. */
function drawCount(random: Random, mean: number): number {
  let count = 1;
  while (random.fraction() > 1 / mean) count++;
  return count;
}
