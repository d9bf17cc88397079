// Each second that an order is late, times its priority. From some time before a due time on, a second may already cost
// a little: that keeps a margin for orders yet to come. The cost rises ever faster, which all bounds count on.
import { deliveryOf, factoryDocking, isDelivery, nodeDue, nodeHandling, pieceCount, pieceOf } from "../data/problem";
import { deliverByOf, endSlotOf, firstSlotOf, loadSlotOf, pickUpByOf, placeOf } from "../route/activities";
import { slotDue, slotNode } from "../route/store";
import { Floats, greater, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";
import { copyAdding, overrunSeconds } from "../target/vectors";

let lateWeight: f64 = 0;
let softWeight: f64 = 0;
let softSeconds: i32 = 0;
/** A pickup usually counts on arrival, and a delivery when its vehicle joins the queue. */
const AS_USUAL: i32 = 0;
const AT_DOOR: i32 = 1;
const WHEN_UNLOADED: i32 = 2;
let nodeCounts: Ints = newInts(0);
/** Whether some node counts only once it has a port; and whether some counts later still. */
export let countsAtDoor: bool = false;
export let countsUnloaded: bool = false;
let hasPriorities: bool = false;
let piecePriority: Floats = newFloats(0);
let leastPriority: f64 = 1;

export function clearDeadlines(): void {
  nodeCounts = newInts(2 * pieceCount);
  countsAtDoor = false;
  countsUnloaded = false;
  hasPriorities = false;
  piecePriority = newFloats(pieceCount).fill(1);
  leastPriority = 1;
}

export function setLateness(weight: f64): void {
  lateWeight = weight;
}

export function setSoftDue(weight: f64, secondsBeforeDue: i32): void {
  softWeight = weight;
  softSeconds = weight > 0 ? secondsBeforeDue : 0;
}

/** For every delivery. */
export function countUnloading(): void {
  countsAtDoor = true;
  countsUnloaded = true;
  for (let piece = 0; piece < pieceCount; piece++) nodeCounts[deliveryOf(piece)] = WHEN_UNLOADED;
}

export function countAtDoor(node: i32): void {
  countsAtDoor = true;
  nodeCounts[node] = AT_DOOR;
}

export function setPriority(piece: i32, priority: f64): void {
  hasPriorities = true;
  piecePriority[piece] = priority;
  leastPriority = Math.min(leastPriority, priority);
}

/** How long before a due time a node should be handled, where that costs nothing. */
export function marginInHand(): i32 {
  return softSeconds;
}

/** The least that a late second costs. */
export function leastLateRate(): f64 {
  return lateWeight * leastPriority;
}

/** What a late second costs at that node. */
export function lateRateOf(node: i32): f64 {
  return lateWeight * piecePriority[pieceOf(node)];
}

/** The node's due time, as it binds the stop whose service has lasted `serviceSoFar` when the node's turn comes. */
export function deadlineOf(node: i32, serviceSoFar: i32): i32 {
  return countsUnloaded && nodeCounts[node] === WHEN_UNLOADED
    ? nodeDue[node] - serviceSoFar - nodeHandling[node]
    : nodeDue[node];
}

export function countsOnArrival(node: i32): bool {
  return nodeCounts[node] === AS_USUAL && !isDelivery(node);
}

/** The moment of its stop that the node's deadline is for. */
export function countedAt(node: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): i32 {
  return nodeCounts[node] !== AS_USUAL ? startsAt : isDelivery(node) ? joinsAt : arrivesAt;
}

export function priorityOf(piece: i32): f64 {
  return piecePriority[piece];
}

/** At most the cost of nodes with that sum of priorities, which on their weighted mean are `lateSeconds` late. */
export function leastCostOfMean(priorities: f64, lateSeconds: i32): f64 {
  return priorities * (lateWeight * greater(0, lateSeconds) + softWeight * greater(0, lateSeconds + softSeconds));
}

/** Of a piece that comes this long after its due time, or before it if negative. */
export function arrivalCost(piece: i32, lateSeconds: i32): f64 {
  return leastCostOfMean(piecePriority[piece], lateSeconds);
}

/** What the last `added` seconds of `delay` cost nodes of priority 1 with these margins, none of which is below `least`. */
export function delayCost(margins: Ints, from: i32, to: i32, least: i32, delay: i32, added: i32): f64 {
  if (delay + softSeconds <= least) return 0;
  const soft = softWeight > 0 ? softWeight * overrunSeconds(margins, from, to, delay + softSeconds, added) : 0;
  return delay > least ? soft + lateWeight * overrunSeconds(margins, from, to, delay, added) : soft;
}

/** The same for the nodes in those slots, with their priorities. */
export function slotsDelayCost(margins: Ints, from: i32, to: i32, least: i32, delay: i32, added: i32): f64 {
  if (!hasPriorities) return delayCost(margins, from, to, least, delay, added);
  return delay + softSeconds > least ? delayCostByPriority(margins, from, to, delay, added) : 0;
}

function delayCostByPriority(margins: Ints, from: i32, to: i32, delay: i32, added: i32): f64 {
  let cost: f64 = 0;
  for (let slot = from; slot < to; slot++) {
    const late = delay - margins[slot];
    if (late + softSeconds <= 0) continue;
    const soft = softWeight * lesser(added, late + softSeconds);
    cost += piecePriority[pieceOf(slotNode[slot])] * (soft + lateWeight * lesser(added, greater(0, late)));
  }
  return cost;
}

/** Of a stop that is made at those times. */
export function deadlineCost(stop: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): f64 {
  if (countsAtDoor) return deadlineCostByNode(stop, arrivesAt, joinsAt, startsAt);
  const loadSlot = loadSlotOf(stop);
  return (
    slotsDelayCost(slotDue, firstSlotOf(stop), loadSlot, deliverByOf(stop), joinsAt, NEVER) +
    slotsDelayCost(slotDue, loadSlot, endSlotOf(stop), pickUpByOf(stop), arrivesAt, NEVER)
  );
}

function deadlineCostByNode(stop: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): f64 {
  let cost: f64 = 0;
  if (startsAt + softSeconds <= lesser(deliverByOf(stop), pickUpByOf(stop))) return cost;
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    cost += arrivalCost(pieceOf(node), countedAt(node, arrivesAt, joinsAt, startsAt) - slotDue[slot]);
  }
  return cost;
}

/**
 * Writes how long each node of the stop could be delayed, and returns a margin that is no larger than any. Stops must come
 * in the order of their slots, as it may spoil the next few.
 */
export function writeMargins(margins: Ints, stop: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): i32 {
  if (countsAtDoor) return writeMarginsByNode(margins, stop, arrivesAt, joinsAt, startsAt);
  copyAdding(margins, firstSlotOf(stop), slotDue, firstSlotOf(stop), endSlotOf(stop), -joinsAt);
  if (arrivesAt < joinsAt)
    copyAdding(margins, loadSlotOf(stop), slotDue, loadSlotOf(stop), endSlotOf(stop), -arrivesAt);
  return lesser(deliverByOf(stop) - joinsAt, pickUpByOf(stop) - arrivesAt);
}

function writeMarginsByNode(margins: Ints, stop: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): i32 {
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++)
    margins[slot] = slotDue[slot] - countedAt(slotNode[slot], arrivesAt, joinsAt, startsAt);
  return lesser(deliverByOf(stop), pickUpByOf(stop)) - startsAt;
}

/** Of a stop that meets no queue: with no margin, and as if each piece were an order. */
export function latenessOfEveryPiece(stop: i32, arrivesAt: i32, joinsAt: i32): f64 {
  if (joinsAt <= deliverByOf(stop) && (countsAtDoor ? joinsAt : arrivesAt) <= pickUpByOf(stop)) return 0;
  let seconds: f64 = 0;
  let service = factoryDocking[placeOf(stop)];
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    const late = countedAt(node, arrivesAt, joinsAt, joinsAt) - deadlineOf(node, service);
    if (late > 0) seconds += piecePriority[pieceOf(node)] * late;
    service += nodeHandling[node];
  }
  return lateWeight * seconds;
}

/** The least that it adds to make the stop, now joined at `joinsAt`, no sooner than `later`. */
export function latenessOfPuttingOff(stop: i32, joinsAt: i32, later: i32): f64 {
  return latenessOfEveryPiece(stop, joinsAt, later) - latenessOfEveryPiece(stop, joinsAt, joinsAt);
}
