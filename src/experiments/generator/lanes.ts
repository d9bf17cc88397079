import type { Order } from "../../model/instance.js";
import type { Random } from "../../model/random.js";
import { apportion, shuffled } from "./draw.js";
import { distanceKm, type Site } from "./geography.js";

export type Lane = Pick<Order, "pickup" | "delivery">;

const LANES_PER_REGION = 160;
/** Two hours on the road. */
const LONGEST_LANE_KM = 60;

/** Level over the first few hubs and then falling fast: the busiest of 25 sites has about 15% of all work. */
function activity(rank: number): number {
  return Math.exp(-((rank / 6.9) ** 1.5));
}

/**
 * Equally likely lanes between a region's live sites; a busy lane is listed many times. Dealing out the lanes' ends
 * and then pairing them gives each hub the same share of work whatever the seed.
 */
export function drawLanes(random: Random, sites: readonly Site[]): Lane[] {
  const weights = sites.map((_, rank) => activity(rank));
  const ends = shuffled(random, apportion(weights, 2 * LANES_PER_REGION));
  // Some sites mostly send and others mostly receive.
  const urgeToSend = sites.map(() => random.fraction());
  const lanes: Lane[] = [];
  for (let one = ends.pop(); one !== undefined; one = ends.pop()) {
    const site = sites[one];
    const place = ends.findIndex((end) => sites[end] !== site && distanceKm(site, sites[end]) <= LONGEST_LANE_KM);
    if (place < 0) continue;
    const [other] = ends.splice(place, 1);
    const sends = urgeToSend[one] - urgeToSend[other] > random.fraction() - 0.5;
    lanes.push({ pickup: sites[sends ? one : other].factory, delivery: sites[sends ? other : one].factory });
  }
  return lanes.length > 0 ? lanes : [{ pickup: sites[0].factory, delivery: sites[0].factory }];
}
