// The least detour for a piece in a light route on which no time matters.
import { countCandidates, countWork } from "../../budget";
import { deliveryOf, isDelivery, nodeFactory, nodeQuarters, pickupOf, pieceCount } from "../../data/problem";
import { isLifo } from "../../features/loading";
import { Ints, lesser, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { offer } from "./choice";
import { lightWeight, metresFrom, metresInto, rowLength } from "./facts";
import { ENTRY, endEntry, entries, LEG_METRES, NODE, PLACE, ROOM, SPARE_WEIGHT, startEntry } from "./routes";

/** By depth of the stack: the least detour to a pickup so far, and after which entry. */
let leastDetour: Ints = newInts(0);
let leastDetourAfter: Ints = newInts(0);

export function allocateTourScan(): void {
  leastDetour = newInts(2 * pieceCount + 1);
  leastDetourAfter = newInts(2 * pieceCount + 1);
}

/** The best pickup for a delivery is the cheapest since the stack was last lower. */
export function scanInOnePass(vehicle: i32, piece: i32, mostMetres: i32): i32 {
  const pool = entries;
  const from = metresFrom;
  const into = metresInto;
  const detours = leastDetour;
  const detourEntries = leastDetourAfter;
  const pickupRow = nodeFactory[pickupOf(piece)] * rowLength;
  const deliveryRow = nodeFactory[deliveryOf(piece)] * rowLength;
  const lane = from[pickupRow + nodeFactory[deliveryOf(piece)]];
  const quarters = nodeQuarters[pickupOf(piece)];
  const weight = lightWeight[pickupOf(piece)];
  const end = endEntry[vehicle];
  let least = mostMetres;
  // A vehicle that loads in any order is always at one depth.
  const stacking = isLifo(vehicle) ? 1 : 0;
  let depth = pieceCount;
  // No pickup below this depth can get here.
  let lowest = depth;
  detours[depth] = NEVER;
  for (let entry = startEntry[vehicle]; entry < end; entry += ENTRY) {
    const here = pool[entry + PLACE];
    const next = pool[entry + ENTRY + PLACE];
    const leg = pool[entry + LEG_METRES];
    if (depth < lowest) {
      lowest = depth;
      detours[depth] = NEVER;
    }
    if (pool[entry + ROOM] < quarters || pool[entry + SPARE_WEIGHT] < weight) lowest = depth + 1;
    else {
      const toPickup = into[pickupRow + here] - leg;
      const fromDelivery = from[deliveryRow + next];
      const direct = toPickup + lane + fromDelivery;
      const carried = detours[depth] + into[deliveryRow + here] + fromDelivery - leg;
      if (direct < least) least = offer(direct, least, entry, entry);
      if (carried < least) least = offer(carried, least, detourEntries[depth], entry);
      const detour = toPickup + from[pickupRow + next];
      const isLess = detour < detours[depth];
      detourEntries[depth] = isLess ? entry : detourEntries[depth];
      detours[depth] = lesser(detour, detours[depth]);
    }
    // The depth above is begun anew in any case, which spares a branch that is hard to predict.
    detours[depth + 1] = NEVER;
    depth += isDelivery(pool[entry + ENTRY + NODE]) ? -stacking : stacking;
  }
  countWork((end - startEntry[vehicle]) >> 5);
  countCandidates((end - startEntry[vehicle]) >> 2);
  return least;
}
