// The problem as light routes see it: nodes with a window each, and legs whose time includes the docking before them.
// Legs are kept by their end too, so that all ways to and from one factory lie in two rows.
import { openFrom } from "../rules/opening-hours";
import { shiftEndAt } from "../rules/shifts";
import { gramsOf, spareGramsOf } from "../rules/weight";
import {
  dockingSeconds,
  factoryCount,
  isDelivery,
  leg,
  legMetres,
  legSeconds,
  nodeFactory,
  pieceCount,
  pieceDue,
  pieceHandling,
  pieceOf,
  placeCount,
  vehicleCount,
  vehicleReadyAt,
} from "../store/problem";
import { countsUnloaded, factoryDocking, isTimed, nodeDue, nodeHandling, nodeRelease } from "../store/timed-problem";
import { greater, Ints, lesser, newInts, newTable, truncate } from "../target/arrays";
import { NEVER } from "../target/limits";

/** The place where a route without an end factory ends, which is no way from anywhere. It is the last of each row. */
export let anywhere: i32 = 0;
export let rowLength: i32 = 0;
export let metresFrom: Ints = newInts(0);
export let metresInto: Ints = newInts(0);
export let secondsFrom: Ints = newInts(0);
export let secondsInto: Ints = newInts(0);

export let lightRelease: Ints = newInts(0);
export let lightDue: Ints = newInts(0);
export let lightHandling: Ints = newInts(0);
/** In a unit that keeps every sum within 32 bits. Negative for a delivery. */
export let lightWeight: Ints = newInts(0);
export let lightSpareWeight: Ints = newInts(0);

/** False if no node is likely to be early or late in any plan, so that times need no upkeep. */
export let hasWindows: bool = false;

export function dockingAt(place: i32): i32 {
  return isTimed && place < factoryCount ? factoryDocking[place] : dockingSeconds;
}

/** Needs the whole problem. */
export function prepareLightFacts(): void {
  anywhere = placeCount;
  rowLength = placeCount + 1;
  metresFrom = newTable(rowLength, rowLength, 0);
  secondsFrom = newTable(rowLength, rowLength, 0);
  for (let from = 0; from < placeCount; from++) {
    const docking = dockingAt(from);
    for (let to = 0; to < factoryCount; to++) {
      metresFrom[from * rowLength + to] = legMetres[leg(from, to)];
      secondsFrom[from * rowLength + to] = to === from ? 0 : docking + legSeconds[leg(from, to)];
    }
  }
  metresInto = transposed(metresFrom);
  secondsInto = transposed(secondsFrom);
  prepareWindows();
  prepareWeights();
  hasWindows = windowsMayBind();
}

/** A symmetric table serves as its own, which halves what the caches must hold. */
function transposed(table: Ints): Ints {
  let isSymmetric = true;
  for (let row = 0; row < rowLength && isSymmetric; row++) {
    for (let column = 0; column < row; column++) {
      if (table[row * rowLength + column] !== table[column * rowLength + row]) isSymmetric = false;
    }
  }
  if (isSymmetric) return table;
  const turned = newTable(rowLength, rowLength, 0);
  for (let row = 0; row < rowLength; row++) {
    for (let column = 0; column < rowLength; column++)
      turned[row * rowLength + column] = table[column * rowLength + row];
  }
  return turned;
}

function prepareWindows(): void {
  lightRelease = newInts(2 * pieceCount);
  lightDue = newInts(2 * pieceCount);
  lightHandling = newInts(2 * pieceCount);
  for (let node = 0; node < 2 * pieceCount; node++) {
    if (isTimed) {
      const unloading = isDelivery(node) && countsUnloaded ? factoryDocking[nodeFactory[node]] + nodeHandling[node] : 0;
      lightRelease[node] = openFrom(nodeFactory[node], nodeRelease[node]);
      lightDue[node] = nodeDue[node] - unloading;
      lightHandling[node] = nodeHandling[node];
    } else {
      lightDue[node] = isDelivery(node) ? pieceDue[pieceOf(node)] : NEVER;
      lightHandling[node] = pieceHandling[pieceOf(node)];
    }
  }
}

/** A plan worth having takes less than half as long as one vehicle would over all nodes in a chance order. */
function windowsMayBind(): bool {
  let leastDue = NEVER;
  let latestStart = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    latestStart = greater(latestStart, vehicleReadyAt[vehicle]);
    if (isTimed) leastDue = lesser(leastDue, shiftEndAt(vehicle, vehicleReadyAt[vehicle]));
  }
  let endsAt: f64 = latestStart;
  for (let node = 0; node < 2 * pieceCount; node++) {
    if (lightRelease[node] > 0) return true;
    const farNode = (node + pieceCount) % (2 * pieceCount);
    endsAt += lightHandling[node] + 0.5 * secondsFrom[nodeFactory[node] * rowLength + nodeFactory[farNode]];
    leastDue = lesser(leastDue, lightDue[node]);
  }
  return leastDue < endsAt;
}

function prepareWeights(): void {
  lightWeight = newInts(2 * pieceCount);
  lightSpareWeight = newInts(vehicleCount);
  let allGrams: f64 = 0;
  for (let piece = 0; piece < pieceCount; piece++) allGrams += gramsOf(piece);
  let unit: f64 = 1;
  while (allGrams / unit > NEVER >> 1) unit *= 10;
  for (let node = 0; node < 2 * pieceCount; node++) {
    lightWeight[node] = (isDelivery(node) ? -1 : 1) * truncate(gramsOf(pieceOf(node)) / unit);
  }
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    lightSpareWeight[vehicle] = truncate(Math.min(allGrams, spareGramsOf(vehicle)) / unit);
  }
}

/** A node that is late in the plan may stay as late. */
export function allowArrival(node: i32, time: i32): void {
  lightDue[node] = greater(lightDue[node], time);
}
