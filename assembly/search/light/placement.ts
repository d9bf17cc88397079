// The cheapest place for one piece in light routes, by distance, among all that keep the loading order, loads and windows.
import { countCandidates, countWork } from "../../budget";
import {
  deliveryOf,
  isDelivery,
  nodeFactory,
  nodeHandling,
  nodeQuarters,
  pickupOf,
  pieceCount,
} from "../../data/problem";
import { isLifo } from "../../features/loading";
import { greater, Ints, lesser, newInts, truncate } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { oneIn } from "../random";
import {
  hasWindows,
  lightDue,
  lightRelease,
  lightWeight,
  metresFrom,
  metresInto,
  rowLength,
  secondsFrom,
  secondsInto,
} from "./facts";
import {
  ENTRY,
  endEntry,
  entries,
  LATEST,
  LEAVES_AT,
  LEG_METRES,
  LEG_SECONDS,
  NODE,
  PLACE,
  ROOM,
  SPARE_WEIGHT,
  startEntry,
} from "./routes";

/** A place that would be the best is overlooked once in this many times, so that steps do not all choose alike. */
const PLACES_PER_BLINK: i32 = 100;

export let placeCost: f64 = 0;
export let placeVehicle: i32 = NONE;
export let pickupAfter: i32 = 0;
export let deliveryAfter: i32 = 0;

/** By depth of the stack: the least detour to a pickup so far, and after which entry. */
let leastDetour: Ints = newInts(0);
let leastDetourAfter: Ints = newInts(0);

export function allocateLightPlacement(): void {
  leastDetour = newInts(2 * pieceCount + 1);
  leastDetourAfter = newInts(2 * pieceCount + 1);
}

/** Only places that cost less than `limit` count. */
export function beginPlacing(limit: f64): void {
  placeCost = limit;
  placeVehicle = NONE;
}

/** A place costs `baseCost`, and `metreCost` for each metre of detour. */
export function considerLightRoute(vehicle: i32, piece: i32, baseCost: f64, metreCost: f64): void {
  const most = (placeCost - baseCost) / metreCost;
  const mostMetres = most < NEVER ? truncate(most < -NEVER ? -NEVER : most) + 1 : NEVER;
  const metres = hasWindows ? scanWithWindows(vehicle, piece, mostMetres) : scanInOnePass(vehicle, piece, mostMetres);
  if (metres === mostMetres) return;
  placeCost = baseCost + metreCost * metres;
  placeVehicle = vehicle;
}

/** Returns the least detour found, which is `least` if this one is overlooked. */
function offer(metres: i32, least: i32, pickupEntry: i32, deliveryEntry: i32): i32 {
  if (oneIn(PLACES_PER_BLINK)) return least;
  pickupAfter = pickupEntry;
  deliveryAfter = deliveryEntry;
  return metres;
}

/** Without windows, the best pickup for a delivery is the cheapest since the stack was last lower. */
function scanInOnePass(vehicle: i32, piece: i32, mostMetres: i32): i32 {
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

function scanWithWindows(vehicle: i32, piece: i32, mostMetres: i32): i32 {
  const pool = entries;
  const pickup = pickupOf(piece);
  const pickupRow = nodeFactory[pickup] * rowLength;
  const due = lesser(lightDue[pickup], lightDue[deliveryOf(piece)]);
  const loadedAt = lightRelease[pickup] + nodeHandling[pickup];
  const end = endEntry[vehicle];
  let least = mostMetres;
  let entry = startEntry[vehicle];
  while (entry < end && pool[entry + ENTRY + LATEST] < loadedAt) entry += ENTRY;
  const first = entry;
  for (; entry < end && pool[entry + LEAVES_AT] <= due; entry += ENTRY) {
    const toPickup = metresInto[pickupRow + pool[entry + PLACE]] - pool[entry + LEG_METRES];
    const detour = toPickup + metresFrom[pickupRow + pool[entry + ENTRY + PLACE]];
    if (detour >= least) continue;
    const arrival = pool[entry + LEAVES_AT] + secondsInto[pickupRow + pool[entry + PLACE]];
    if (arrival > due) continue;
    least = scanDeliveries(
      piece,
      entry,
      vehicle,
      greater(arrival + nodeHandling[pickup], loadedAt),
      toPickup,
      detour,
      least,
    );
  }
  countWork(1 + ((entry - first) >> 4));
  countCandidates((entry - first) >> 3);
  return least;
}

/** The pickup follows `pickupEntry` and ends at `loadedAt`. Its detour is `toPickup` without the way on from it. */
function scanDeliveries(
  piece: i32,
  pickupEntry: i32,
  vehicle: i32,
  loadedAt: i32,
  toPickup: i32,
  detour: i32,
  best: i32,
): i32 {
  const pool = entries;
  const pickup = pickupOf(piece);
  const delivery = deliveryOf(piece);
  const deliveryRow = nodeFactory[delivery] * rowLength;
  const due = lightDue[delivery];
  const end = endEntry[vehicle];
  const stacking = isLifo(vehicle) ? 1 : 0;
  let least = best;
  let place = nodeFactory[pickup];
  let time = loadedAt;
  let onward = secondsFrom[place * rowLength + pool[pickupEntry + ENTRY + PLACE]];
  let entry = pickupEntry;
  for (let depth = 0; depth >= 0 && time <= due && time + onward <= pool[entry + ENTRY + LATEST]; ) {
    if (pool[entry + ROOM] < nodeQuarters[pickup] || pool[entry + SPARE_WEIGHT] < lightWeight[pickup]) break;
    const next = pool[entry + ENTRY + PLACE];
    if (depth === 0) {
      const before = entry === pickupEntry ? toPickup : detour - pool[entry + LEG_METRES];
      const metres = before + metresInto[deliveryRow + place] + metresFrom[deliveryRow + next];
      if (metres < least) {
        const arrival = time + secondsInto[deliveryRow + place];
        const leave = greater(arrival, lightRelease[delivery]) + nodeHandling[delivery];
        const isOnTime = arrival <= due && leave + secondsFrom[deliveryRow + next] <= pool[entry + ENTRY + LATEST];
        if (isOnTime) least = offer(metres, least, pickupEntry, entry);
      }
    }
    entry += ENTRY;
    if (entry === end) break;
    const node = pool[entry + NODE];
    time = greater(time + onward, lightRelease[node]) + nodeHandling[node];
    onward = pool[entry + LEG_SECONDS];
    place = next;
    depth += isDelivery(node) ? -stacking : stacking;
  }
  countWork((entry - pickupEntry) >> 4);
  return least;
}
