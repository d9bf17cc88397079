// What the pieces of a split order cost beyond its lead is the excess. A committed plan has none, as the latest piece
// is then made the lead.
import { makeLead, nodeLead, sharesDue, sharingCount, sharingNodes, siblingOf } from "../data/leads";
import { deliveryOf, pickupOf, pieceCount, pieceOf } from "../data/problem";
import { arrivalCost } from "../features/deadlines";
import { greater, Ints, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

const UNPLANNED: i32 = -NEVER;

/** Nodes that have become leads or ceased to be, which outdates their routes. */
export let changedLeads: Ints = newInts(0);
/** By node that shares its due time: how long after that it is handled. */
let recordedLateness: Ints = newInts(0);
/** Equals `recordedLateness`, except for the nodes in `noted`. */
let lateness: Ints = newInts(0);
let noted: Ints = newInts(0);
let notedCount: i32 = 0;
let isCounted: Ints = newInts(0);

export function allocateSplits(): void {
  changedLeads = newInts(2 * pieceCount);
  recordedLateness = newInts(2 * pieceCount);
  lateness = newInts(2 * pieceCount);
  noted = newInts(2 * pieceCount);
  isCounted = newInts(2 * pieceCount);
  notedCount = 0;
}

export function noteLateness(node: i32, seconds: i32): void {
  lateness[node] = seconds;
  noted[notedCount++] = node;
}

export function noteLeftOut(piece: i32): void {
  for (let node = pickupOf(piece); node <= deliveryOf(piece); node++)
    if (sharesDue(node)) noteLateness(node, UNPLANNED);
}

export function forgetNotedArrivals(): void {
  for (; notedCount > 0; notedCount--) lateness[noted[notedCount - 1]] = recordedLateness[noted[notedCount - 1]];
}

export function forgetAllArrivals(): void {
  notedCount = 0;
  for (let index = 0; index < sharingCount; index++) {
    lateness[sharingNodes[index]] = UNPLANNED;
    recordedLateness[sharingNodes[index]] = UNPLANNED;
  }
}

/** They stay noted, for `chooseLeads`. */
export function recordNotedArrivals(): void {
  for (let index = 0; index < notedCount; index++) recordedLateness[noted[index]] = lateness[noted[index]];
}

function costOf(node: i32): f64 {
  return arrivalCost(pieceOf(node), lateness[node]);
}

export function excessOfNotedArrivals(): f64 {
  let excess: f64 = 0;
  for (let index = 0; index < notedCount; index++) {
    const lead = nodeLead[noted[index]];
    if (isCounted[lead] !== 0) continue;
    isCounted[lead] = 1;
    let most = lateness[lead];
    for (let node = siblingOf(lead); node !== lead; node = siblingOf(node)) most = greater(most, lateness[node]);
    excess += arrivalCost(pieceOf(lead), most) - costOf(lead);
  }
  for (let index = 0; index < notedCount; index++) isCounted[nodeLead[noted[index]]] = 0;
  return excess;
}

/**
 * Removes the excess of the arrivals just recorded. Returns how many nodes it lists in `changedLeads`.
 * A lead that is out of the plan may stay one if every draft will put it back: bounds then see how late it comes.
 */
export function chooseLeads(keepsUnplanned: bool): i32 {
  let changedCount = 0;
  for (let index = 0; index < notedCount; index++) {
    const lead = nodeLead[noted[index]];
    if (isCounted[lead] !== 0 || (keepsUnplanned && lateness[lead] === UNPLANNED)) continue;
    const latest = costliestNode(lead);
    isCounted[latest] = 1;
    if (latest === lead) continue;
    makeLead(latest);
    changedLeads[changedCount++] = lead;
    changedLeads[changedCount++] = latest;
  }
  for (let index = 0; index < notedCount; index++) isCounted[nodeLead[noted[index]]] = 0;
  return changedCount;
}

/** Among equals the lead, or else the lowest. */
function costliestNode(lead: i32): i32 {
  let costliest = lead;
  let most = costOf(lead);
  for (let node = siblingOf(lead); node !== lead; node = siblingOf(node)) {
    const cost = costOf(node);
    if (cost < most || (cost === most && (costliest === lead || node > costliest))) continue;
    costliest = node;
    most = cost;
  }
  return costliest;
}
