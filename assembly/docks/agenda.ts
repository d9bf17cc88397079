// The recorded events that a replay must look at again, in order of time. The end event is always among them.
// A sorted record needs only a bit for each event. A patched one needs a heap.
import { KeyHeap } from "../data/key-heap";
import { mostStops } from "../data/problem";
import { Ints, lowestBit, newInts } from "../target/arrays";
import { endEvent, eventKey, isRecordSorted, surchargeFrom } from "./record";

let bits: Ints = newInts(0);
/** In a sorted record: the first event that the replay has not passed. */
let position: i32 = 0;

let listed: KeyHeap = new KeyHeap(0);
let replay: i32 = 0;
/** Holds `replay` for the events that are listed. */
let listedIn: Ints = newInts(0);

export function allocateAgenda(): void {
  bits = newInts((mostStops >> 5) + 1);
  listed = new KeyHeap(mostStops + 1);
  listedIn = newInts(mostStops + 1);
  replay = 0;
}

/** The next replay leaves all events of a sorted record before this one as they are. */
export function skipEventsBefore(event: i32): void {
  position = event;
}

/** The most that all events could save. */
export function mostSaving(): f64 {
  return isRecordSorted ? surchargeFrom[0] : Infinity;
}

/** The most that the events not yet passed could save. */
export function mostSavingAhead(): f64 {
  return isRecordSorted ? surchargeFrom[position] : Infinity;
}

export function clearAgenda(): void {
  if (isRecordSorted) {
    for (let word = position >> 5; word <= endEvent >> 5; word++) bits[word] = 0;
  } else {
    replay = (replay + 1) | 0;
    listed.clear();
  }
  putOnAgenda(endEvent);
}

export function putOnAgenda(event: i32): void {
  if (isRecordSorted) bits[event >> 5] |= 1 << (event & 31);
  else if (listedIn[event] !== replay) {
    listedIn[event] = replay;
    listed.add(event, eventKey[event]);
  }
}

export function firstOnAgenda(): i32 {
  if (!isRecordSorted) return firstListed();
  let word = position >> 5;
  let found = bits[word] & (-1 << (position & 31));
  while (found === 0) found = bits[++word];
  return (word << 5) + lowestBit(found);
}

function firstListed(): i32 {
  // A patch may have dropped an event since it was listed, and even used its number again.
  while (listed.firstKey() !== eventKey[listed.firstItem()]) listed.removeFirst();
  return listed.firstItem();
}

/** `event` is the first on the agenda. */
export function passEvent(event: i32): void {
  if (isRecordSorted) position = event + 1;
  else listed.removeFirst();
}
