// The least detour for a job in a light route. It needs room for what it brings on every leg before it, and for what it
// takes away on every leg after it.
import { countCandidates, countWork } from "../../budget";
import { firstNodeOf, isDelivery, nodeFactory, nodeHandling, nodeQuarters, startQuartersOf } from "../../data/problem";
import { isLifo } from "../../features/loading";
import { greater, intAt } from "../../target/arrays";
import { offer } from "./choice";
import {
  hasOnlyDeliveryJobs,
  hasWindows,
  lightDue,
  lightRelease,
  lightWeight,
  metresFrom,
  metresInto,
  rowLength,
  secondsFrom,
  secondsInto,
  startWeightOf,
} from "./facts";
import {
  ENTRY,
  endEntry,
  entries,
  firstWithTime,
  LATEST,
  LEAVES_AT,
  LEG_METRES,
  NODE,
  PLACE,
  spareAfter,
  startEntry,
} from "./routes";

export function scanForJob(vehicle: i32, piece: i32, mostMetres: i32): i32 {
  const pool = entries;
  const from = metresFrom;
  const into = metresInto;
  const node = firstNodeOf(piece);
  const row = nodeFactory[node] * rowLength;
  const start = startEntry[vehicle];
  const end = endEntry[vehicle];
  const quarters = startQuartersOf(piece);
  const weight = startWeightOf(piece);
  countWork(1);
  if (spareAfter(start, quarters, weight) < 0) return mostMetres;
  const due = lightDue[node];
  const handling = nodeHandling[node];
  const handledAt = lightRelease[node] + handling;
  let first = hasWindows ? firstWithTime(start, end, handledAt) : start;
  let last = end - ENTRY;
  // With deliveries alone the load only falls, and every order of them suits a stack.
  if (!hasOnlyDeliveryJobs) {
    last = lastThatBrings(vehicle, quarters, weight);
    first = greater(first, firstThatTakes(vehicle, quarters + nodeQuarters[node], weight + lightWeight[node]));
  }
  const minding = !hasOnlyDeliveryJobs && isLifo(vehicle);
  let least = mostMetres;
  let entry = first;
  for (; entry <= last && intAt(pool, entry, LEAVES_AT) <= due; entry += ENTRY) {
    const here = intAt(pool, entry, PLACE);
    const next = intAt(pool, entry, ENTRY + PLACE);
    const metres = into[row + here] + from[row + next] - intAt(pool, entry, LEG_METRES);
    if (metres >= least) continue;
    const arrival = intAt(pool, entry, LEAVES_AT) + secondsInto[row + here];
    const nextArrival = greater(arrival + handling, handledAt) + secondsFrom[row + next];
    if (hasWindows && ((due - arrival) | (intAt(pool, entry, ENTRY + LATEST) - nextArrival)) < 0) continue;
    if (!minding || suitsStack(vehicle, node, entry)) least = offer(metres, least, entry, entry);
  }
  countWork(greater(0, entry - first) >> 5);
  countCandidates(greater(0, entry - first) >> 3);
  return least;
}

function lastThatBrings(vehicle: i32, quarters: i32, weight: i32): i32 {
  let entry = startEntry[vehicle];
  while (entry < endEntry[vehicle] && spareAfter(entry, quarters, weight) >= 0) entry += ENTRY;
  return entry - ENTRY;
}

function firstThatTakes(vehicle: i32, quarters: i32, weight: i32): i32 {
  let entry = endEntry[vehicle];
  while (entry > startEntry[vehicle] && spareAfter(entry - ENTRY, quarters, weight) >= 0) entry -= ENTRY;
  return entry;
}

/** A delivery must find nothing on top of it, and a pickup must bury nothing. */
function suitsStack(vehicle: i32, node: i32, after: i32): bool {
  const step = isDelivery(node) ? -ENTRY : ENTRY;
  const limit = isDelivery(node) ? startEntry[vehicle] : endEntry[vehicle];
  let open = 0;
  for (let entry = isDelivery(node) ? after : after + ENTRY; entry !== limit && open >= 0; entry += step)
    open += isDelivery(intAt(entries, entry, NODE)) === isDelivery(node) ? 1 : -1;
  return open >= 0;
}
