// A draft starts as an outline: its nodes in their slots, and its stops without times. An operator names spans of
// stored routes, whose whole stops are copied without a look at their nodes. Nodes in a row at one factory share a stop,
// but a delivery after a pickup starts a new one, and some pieces share none.

import { nodeLead } from "../data/leads";
import { factoryDocking, isDelivery, isLocked, nodeFactory, pieceOf, vehicleFactory } from "../data/problem";
import { countsUnloaded, deadlineOf } from "../features/deadlines";
import { hasOwnStop, isOwnStop } from "../features/own-stops";
import { Ints, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  addNode,
  addNodes,
  CALL,
  copyWork,
  endSlotOf,
  firstSlotOf,
  loadSlotOf,
  mergeWork,
  PARK,
  placeOf,
  serviceOf,
  sharedDuesOf,
  writeEmpty,
} from "./activities";
import { copySlots, firstOutlined, loosePart, routeEnd, routeStart, slotNode, slotTop, writeSlot } from "./store";

export let outlinedVehicle: i32 = 0;
/** The outline's activities run from `firstOutlined` up to here, and its slots from `slotTop` up to here. */
export let outlineEnd: i32 = 0;
export let outlineEndSlot: i32 = 0;
/** The activity at which the last span ended. The next span of that route mostly starts soon after. */
let spanActivity: i32 = 0;

/** For a route whose every activity will be stated. */
export function beginStatedDraft(vehicle: i32): void {
  outlinedVehicle = vehicle;
  outlineEnd = firstOutlined();
  outlineEndSlot = slotTop;
  spanActivity = NONE;
}

export function beginDraft(vehicle: i32): void {
  beginStatedDraft(vehicle);
  if (isLocked(vehicle)) appendActivity(CALL, vehicleFactory[vehicle], 0);
}

/** A stop starts as a CALL. `until` is the end of a parking. */
export function appendActivity(kind: i32, place: i32, until: i32): void {
  writeEmpty(outlineEnd++, kind, place, kind === PARK ? 0 : factoryDocking[place], until, outlineEndSlot);
}

/** In the last activity, whatever it handles so far. */
export function handleNode(node: i32): void {
  extendStop(outlineEnd - 1, node);
  outlineEndSlot++;
}

export function appendNode(node: i32): void {
  if (!joinsLastStop(node)) appendActivity(CALL, nodeFactory[node], 0);
  handleNode(node);
}

export function appendNodes(nodes: Ints, from: i32, to: i32): void {
  for (let index = from; index < to; index++) appendNode(nodes[index]);
}

/** The slots from `from` up to `to` of a stored route. */
export function appendSpan(route: i32, from: i32, to: i32): void {
  if (from >= to) return;
  const shift = outlineEndSlot - from;
  const start = routeStart[route];
  let stop =
    spanActivity > start && spanActivity < routeEnd[route] && firstSlotOf(spanActivity) <= from ? spanActivity : start;
  copySlots(outlineEndSlot, from, to);
  for (let slot = from; slot < to; slot = outlineEndSlot - shift) {
    while (endSlotOf(stop) <= slot) stop++;
    const endSlot = endSlotOf(stop);
    if (slot === firstSlotOf(stop) && endSlot <= to) appendWork(stop);
    else appendSlots(lesser(endSlot, to) + shift);
  }
  spanActivity = stop;
}

/** For a stop that belongs to no route, and has a due time in every slot. */
export function appendLooseStop(stop: i32): void {
  if (sharedDuesOf(stop) > 0) appendNodes(slotNode, firstSlotOf(stop), endSlotOf(stop));
  else {
    copySlots(outlineEndSlot, firstSlotOf(stop), endSlotOf(stop));
    appendWork(stop);
  }
}

/** The stop's slots have been copied to the outline's end. */
function appendWork(stop: i32): void {
  const endSlot = outlineEndSlot + endSlotOf(stop) - firstSlotOf(stop);
  if (!joinsLastStop(slotNode[outlineEndSlot])) copyWork(outlineEnd++, stop, outlineEndSlot - firstSlotOf(stop));
  else if (countsUnloaded) appendSlots(endSlot);
  else mergeWork(outlineEnd - 1, stop, factoryDocking[placeOf(stop)]);
  outlineEndSlot = endSlot;
}

/** The same for a part of a stop, which is copied up to `endSlot`. */
function appendSlots(endSlot: i32): void {
  const node = slotNode[outlineEndSlot];
  if (!joinsLastStop(node)) appendActivity(CALL, nodeFactory[node], 0);
  extendStopTo(outlineEnd - 1, endSlot);
  outlineEndSlot = endSlot;
}

/** By the nodes that lie in its next slots. */
export function extendStopTo(stop: i32, endSlot: i32): void {
  // A deadline then depends on what is unloaded before.
  if (countsUnloaded) for (let slot = endSlotOf(stop); slot < endSlot; slot++) extendStop(stop, slotNode[slot]);
  else addNodes(stop, slotNode, endSlot);
}

function joinsLastStop(node: i32): bool {
  const last = outlineEnd - 1;
  if (last < firstOutlined() || placeOf(last) !== nodeFactory[node]) return false;
  if (hasOwnStop(pieceOf(node)) || isOwnStop(last)) return false;
  return !isDelivery(node) || loadSlotOf(last) === endSlotOf(last);
}

/** Puts the node in the slot after the stop's last. */
export function extendStop(stop: i32, node: i32): void {
  const deadline = deadlineOf(node, serviceOf(stop));
  writeSlot(endSlotOf(stop), node, nodeLead[node] === node ? deadline : NEVER);
  addNode(stop, node, deadline);
}

/** Makes `loosePart` a stop of the slots from `from` up to `to`, and returns it. */
export function partOf(place: i32, from: i32, to: i32): i32 {
  const part = loosePart();
  writeEmpty(part, CALL, place, factoryDocking[place], 0, from);
  if (to > from) extendStopTo(part, to);
  return part;
}
