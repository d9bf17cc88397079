// Which factories lie near each other, and which nodes are at each.
import { countWork } from "../budget";
import { KeyHeap } from "../data/key-heap";
import { factoryCount, isMade, nodeFactory, pieceCount, pieceOf } from "../data/problem";
import { metresBetween } from "../data/travel";
import { isOpen } from "../plan/commit";
import { Ints, lesser, newInts, newTable } from "../target/arrays";
import { NONE } from "../target/limits";
import { randomBelow } from "./random";

const MOST_NEAR_FACTORIES: i32 = 96;
const DRAWS_AT_A_FACTORY: i32 = 3;

export let nearCount: i32 = 0;
export let hasOneNodeAtEachFactory: bool = false;
/** A row for each factory, nearest first, filled when first needed. */
export let nearFactories: Ints = newInts(0);
let isListed: Ints = newInts(0);
let byDistance: KeyHeap = new KeyHeap(0);

/** Each factory's nodes in a row, in the order of their pieces. */
let factoryNodes: Ints = newInts(0);
let firstNodeAt: Ints = newInts(0);

/** Needs the pieces. */
export function allocatePlaces(): void {
  factoryNodes = newInts(2 * pieceCount);
  firstNodeAt = newInts(factoryCount + 1);
  for (let node = 0; node < 2 * pieceCount; node++) if (isMade(node)) firstNodeAt[nodeFactory[node]]++;
  let factoriesWithNodes = 0;
  for (let factory = 0; factory < factoryCount; factory++) factoriesWithNodes += firstNodeAt[factory] > 0 ? 1 : 0;
  for (let factory = 0; factory < factoryCount; factory++) firstNodeAt[factory + 1] += firstNodeAt[factory];
  for (let node = 2 * pieceCount - 1; node >= 0; node--)
    if (isMade(node)) factoryNodes[--firstNodeAt[nodeFactory[node]]] = node;
  hasOneNodeAtEachFactory = factoriesWithNodes === firstNodeAt[factoryCount];
  nearCount = lesser(factoriesWithNodes, MOST_NEAR_FACTORIES);
  nearFactories = newTable(factoryCount, nearCount, 0);
  isListed = newInts(factoryCount);
  byDistance = new KeyHeap(nearCount);
}

/** Returns where the factory's row starts. It lists only factories with nodes. */
export function nearRowOf(factory: i32): i32 {
  const row = factory * nearCount;
  if (isListed[factory] !== 0) return row;
  isListed[factory] = 1;
  // The heap holds the nearest so far, with the farthest of them first.
  byDistance.clear();
  for (let other = 0, held = 0; other < factoryCount; other++) {
    if (firstNodeAt[other] === firstNodeAt[other + 1]) continue;
    const key: f64 = -metresBetween(factory, other);
    if (held++ < nearCount) byDistance.add(other, key);
    else if (key > byDistance.firstKey()) byDistance.replaceFirst(other, key);
  }
  for (let rank = nearCount - 1; rank >= 0; rank--) {
    nearFactories[row + rank] = byDistance.firstItem();
    byDistance.removeFirst();
  }
  countWork(nearCount);
  return row;
}

/** Of a factory's many nodes, mostly one whose order came at about the time of the seed's. */
export function nodeAt(factory: i32, seed: i32): i32 {
  const first = firstNodeAt[factory];
  const count = firstNodeAt[factory + 1] - first;
  if (count === 1) return factoryNodes[first];
  let next = first;
  for (let span = count; span > 1; span -= span >> 1) next += factoryNodes[next + (span >> 1)] < seed ? span >> 1 : 0;
  for (let draw = 0; draw < DRAWS_AT_A_FACTORY; draw++) {
    const reach = 1 + randomBelow(1 + randomBelow(count));
    const index = next - reach + 1 + randomBelow(2 * reach);
    if (index >= first && index < first + count && isOpen(pieceOf(factoryNodes[index]))) return factoryNodes[index];
  }
  return NONE;
}
