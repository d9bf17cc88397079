// Each second that an order is late, times its priority. From some time before a due time on, a second may already cost
// a little: that keeps a margin for orders yet to come. The cost rises ever faster, which all bounds count on.
import { factoryDocking, isDelivery, nodeDue, nodeHandling, pieceCount, pieceOf } from "../data/problem";
import { deliverByOf, endSlotOf, firstSlotOf, loadSlotOf, pickUpByOf, placeOf } from "../route/activities";
import { slotDue, slotNode } from "../route/store";
import { Floats, greater, Ints, lesser, newFloats } from "../target/arrays";
import { NEVER } from "../target/limits";
import { overrunSeconds } from "../target/vectors";

let lateWeight: f64 = 0;
let softWeight: f64 = 0;
let softSeconds: i32 = 0;
/** Whether a delivery counts when its unloading ends, and not when its vehicle joins the queue. */
export let countsUnloaded: bool = false;
let hasPriorities: bool = false;
let piecePriority: Floats = newFloats(0);
let leastPriority: f64 = 1;

export function clearDeadlines(): void {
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

export function countUnloading(): void {
  countsUnloaded = true;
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
  return countsUnloaded && isDelivery(node) ? nodeDue[node] - serviceSoFar - nodeHandling[node] : nodeDue[node];
}

/** The moment of a stop that its deliveries' deadlines are for. */
export function deliveriesCountAt(joinsAt: i32, startsAt: i32): i32 {
  return countsUnloaded ? startsAt : joinsAt;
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
  const loadSlot = loadSlotOf(stop);
  return (
    slotsDelayCost(
      slotDue,
      firstSlotOf(stop),
      loadSlot,
      deliverByOf(stop),
      deliveriesCountAt(joinsAt, startsAt),
      NEVER,
    ) + slotsDelayCost(slotDue, loadSlot, endSlotOf(stop), pickUpByOf(stop), arrivesAt, NEVER)
  );
}

/** Of a stop that meets no queue: with no margin, and as if each piece were an order. */
export function latenessOfEveryPiece(stop: i32, arrivesAt: i32, joinsAt: i32): f64 {
  if (joinsAt <= deliverByOf(stop) && arrivesAt <= pickUpByOf(stop)) return 0;
  let seconds: f64 = 0;
  let service = factoryDocking[placeOf(stop)];
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    const late = (isDelivery(node) ? joinsAt : arrivesAt) - deadlineOf(node, service);
    if (late > 0) seconds += piecePriority[pieceOf(node)] * late;
    service += nodeHandling[node];
  }
  return lateWeight * seconds;
}

/** The least that it adds to make the stop, now joined at `joinsAt`, no sooner than `later`. */
export function latenessOfPuttingOff(stop: i32, joinsAt: i32, later: i32): f64 {
  return latenessOfEveryPiece(stop, joinsAt, later) - latenessOfEveryPiece(stop, joinsAt, joinsAt);
}
