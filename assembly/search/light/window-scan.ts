// The least detour for a piece in a light route, among the places that keep every window.
import { countCandidates, countWork } from "../../budget";
import { deliveryOf, isDelivery, nodeFactory, nodeHandling, nodeQuarters, pickupOf } from "../../data/problem";
import { isLifo } from "../../features/loading";
import { greater, Ints, intAt, lesser, newInts } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { offer } from "./choice";
import {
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
  ENTRY_SHIFT,
  endEntry,
  entries,
  firstWithTime,
  LATEST,
  LEAVES_AT,
  LEG_METRES,
  LEG_SECONDS,
  NODE,
  PLACE,
  spareAfter,
  startEntry,
} from "./routes";

/** By entry: the least detour to the delivery after it or a later one. */
let leastOnwardDetour: Ints = newInts(0);

export function allocateWindowScan(): void {
  leastOnwardDetour = newInts(entries.length >> ENTRY_SHIFT);
}

/** Each pickup that is on time is paired with the later deliveries, for as long as the least of their detours could win. */
export function scanWithWindows(vehicle: i32, piece: i32, mostMetres: i32): i32 {
  const pool = entries;
  const from = metresFrom;
  const into = metresInto;
  const pickup = pickupOf(piece);
  const row = nodeFactory[pickup] * rowLength;
  const due = lesser(lightDue[pickup], lightDue[deliveryOf(piece)]);
  const handling = nodeHandling[pickup];
  const loadedAt = lightRelease[pickup] + handling;
  const end = endEntry[vehicle];
  const first = firstWithTime(startEntry[vehicle], end, loadedAt);
  let least = mostMetres;
  let entry = first;
  let lastDelivery = NONE;
  for (; entry < end && intAt(pool, entry, LEAVES_AT) <= due; entry += ENTRY) {
    const here = intAt(pool, entry, PLACE);
    const next = intAt(pool, entry, ENTRY + PLACE);
    const toPickup = into[row + here] - intAt(pool, entry, LEG_METRES);
    const detour = toPickup + from[row + next];
    if (detour >= least) continue;
    const arrival = intAt(pool, entry, LEAVES_AT) + secondsInto[row + here];
    const leaving = greater(arrival + handling, loadedAt);
    const nextArrival = leaving + secondsFrom[row + next];
    const spareTime = lesser(due - arrival, intAt(pool, entry, ENTRY + LATEST) - nextArrival);
    if ((spareTime | spareLoad(entry, pickup)) < 0) continue;
    const direct = toPickup + deliveryMetres(piece, nodeFactory[pickup], next);
    if (direct < least && deliversInTime(piece, nodeFactory[pickup], leaving, entry))
      least = offer(direct, least, entry, entry);
    if (lastDelivery === NONE) lastDelivery = boundOnwardDetours(piece, entry + ENTRY, end);
    if (entry < lastDelivery && detour + leastOnwardDetour[(entry >> ENTRY_SHIFT) + 1] < least)
      least = scanDeliveries(piece, vehicle, entry, nextArrival, detour, least);
  }
  countWork(1 + ((entry - first) >> 4));
  countCandidates((entry - first) >> 3);
  return least;
}

function spareLoad(entry: i32, pickup: i32): i32 {
  return spareAfter(entry, nodeQuarters[pickup], lightWeight[pickup]);
}

function deliveryMetres(piece: i32, from: i32, to: i32): i32 {
  const row = nodeFactory[deliveryOf(piece)] * rowLength;
  return metresInto[row + from] + metresFrom[row + to];
}

/** For a vehicle that leaves `place` at `time`, and goes on to the entry after `entry`. */
function deliversInTime(piece: i32, place: i32, time: i32, entry: i32): bool {
  const delivery = deliveryOf(piece);
  const row = nodeFactory[delivery] * rowLength;
  const arrival = time + secondsInto[row + place];
  const leaving = greater(arrival, lightRelease[delivery]) + nodeHandling[delivery];
  const nextArrival = leaving + secondsFrom[row + intAt(entries, entry, ENTRY + PLACE)];
  return ((lightDue[delivery] - arrival) | (intAt(entries, entry, ENTRY + LATEST) - nextArrival)) >= 0;
}

/** Fills `leastOnwardDetour` from `first` on, and returns the last entry that the delivery could follow. */
function boundOnwardDetours(piece: i32, first: i32, end: i32): i32 {
  const pool = entries;
  const bounds = leastOnwardDetour;
  const from = metresFrom;
  const into = metresInto;
  const delivery = deliveryOf(piece);
  const row = nodeFactory[delivery] * rowLength;
  const due = lightDue[delivery];
  const unloadedAt = lightRelease[delivery] + nodeHandling[delivery];
  let last = first - ENTRY;
  for (let span = (end - last) >> ENTRY_SHIFT; span > 1; span -= span >> 1) {
    const middle = last + ((span >> 1) << ENTRY_SHIFT);
    last = intAt(pool, middle, LEAVES_AT) <= due ? middle : last;
  }
  let least = NEVER;
  bounds[(last >> ENTRY_SHIFT) + 1] = NEVER;
  for (let entry = last; entry >= first; entry -= ENTRY) {
    const detour =
      into[row + intAt(pool, entry, PLACE)] +
      from[row + intAt(pool, entry, ENTRY + PLACE)] -
      intAt(pool, entry, LEG_METRES);
    least = lesser(least, intAt(pool, entry, ENTRY + LATEST) < unloadedAt ? NEVER : detour);
    bounds[entry >> ENTRY_SHIFT] = least;
  }
  countWork((last + ENTRY - first) >> 5);
  return last;
}

/** The pickup follows `pickupEntry` with that detour, and the vehicle then gets to the next entry at `nextArrival`. */
function scanDeliveries(piece: i32, vehicle: i32, pickupEntry: i32, nextArrival: i32, detour: i32, best: i32): i32 {
  const pool = entries;
  const stacking = isLifo(vehicle) ? 1 : 0;
  let least = best;
  let arrival = nextArrival;
  let entry = pickupEntry + ENTRY;
  for (let depth = 0; detour + leastOnwardDetour[entry >> ENTRY_SHIFT] < least; entry += ENTRY) {
    const node = intAt(pool, entry, NODE);
    depth += isDelivery(node) ? -stacking : stacking;
    if ((depth | spareLoad(entry, pickupOf(piece))) < 0) break;
    const place = intAt(pool, entry, PLACE);
    const time = greater(arrival + nodeHandling[node], intAt(pool, entry, LEAVES_AT));
    const metres =
      detour + deliveryMetres(piece, place, intAt(pool, entry, ENTRY + PLACE)) - intAt(pool, entry, LEG_METRES);
    if (metres < least && depth === 0 && deliversInTime(piece, place, time, entry))
      least = offer(metres, least, pickupEntry, entry);
    arrival = time + intAt(pool, entry, LEG_SECONDS);
  }
  countWork((entry - pickupEntry) >> 4);
  return least;
}
