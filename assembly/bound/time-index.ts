// Finds events of a sorted record by their time, in tables of equal spans. Each table is filled when first needed.
import {
  endEvent,
  eventArrival,
  eventKey,
  factoryFirstEvent,
  nextAtFactory,
  nextEventAt,
  recordStamp,
  surchargeFrom,
} from "../replay/record";
import { greater, Ints, lesser, newInts, newTable } from "../target/arrays";
import { NONE } from "../target/limits";

const FLEET_SPANS: i32 = 256;
/** A dock has fewer events, so each of its spans is 2 to this power as long. */
const DOCK_SPAN_SHIFT: i32 = 3;
const DOCK_SPANS: i32 = FLEET_SPANS >> DOCK_SPAN_SHIFT;

/** A span is 2 to this power seconds. The last one starts after every event. */
let spanShift: i32 = 0;
let firstEventOfSpan: Ints = newInts(0);
let fleetStamp: i32 = 0;
/** By factory and span: the last event before the span, or NONE. */
let lastEventBeforeSpan: Ints = newInts(0);
let dockStamp: Ints = newInts(0);

export function allocateTimeIndex(factories: i32): void {
  firstEventOfSpan = newInts(FLEET_SPANS);
  lastEventBeforeSpan = newTable(factories, DOCK_SPANS, 0);
  dockStamp = newInts(factories);
  fleetStamp = 0;
}

/** No earlier event arrives at `time` or after it, and few later ones arrive before. */
export function eventNear(time: i32): i32 {
  if (fleetStamp !== recordStamp) indexFleet();
  return firstEventOfSpan[lesser(time >> spanShift, FLEET_SPANS - 1)];
}

/** At least as much as all events from this time on could save. */
export function mostSavingFrom(time: i32): f64 {
  return surchargeFrom[eventNear(time)];
}

/** The last event at the factory before an arrival at that time with that key, or NONE. */
export function eventAhead(factory: i32, time: i32, key: f64): i32 {
  if (dockStamp[factory] !== recordStamp) indexDock(factory);
  let ahead = lastEventBeforeSpan[factory * DOCK_SPANS + lesser(time >> (spanShift + DOCK_SPAN_SHIFT), DOCK_SPANS - 1)];
  for (let next = nextEventAt(factory, ahead); eventKey[next] < key; next = nextAtFactory[next]) ahead = next;
  return ahead;
}

function indexFleet(): void {
  fleetStamp = recordStamp;
  const lastArrival = endEvent === 0 ? 0 : eventArrival(endEvent - 1);
  spanShift = 0;
  while (lastArrival >> spanShift >= FLEET_SPANS - 1) spanShift++;
  // Counting spares a branch for each event.
  firstEventOfSpan.fill(0);
  for (let event = 0; event < endEvent; event++) firstEventOfSpan[(eventArrival(event) >> spanShift) + 1]++;
  for (let span = 1, sum = 0; span < FLEET_SPANS; span++) {
    sum += firstEventOfSpan[span];
    firstEventOfSpan[span] = sum;
  }
}

function indexDock(factory: i32): void {
  if (fleetStamp !== recordStamp) indexFleet();
  dockStamp[factory] = recordStamp;
  const row = factory * DOCK_SPANS;
  for (let span = 0; span < DOCK_SPANS; span++) lastEventBeforeSpan[row + span] = NONE;
  for (let event = factoryFirstEvent[factory]; event !== endEvent; event = nextAtFactory[event]) {
    const nextSpan = (eventArrival(event) >> (spanShift + DOCK_SPAN_SHIFT)) + 1;
    if (nextSpan < DOCK_SPANS) lastEventBeforeSpan[row + nextSpan] = event;
  }
  for (let span = 1, last = NONE; span < DOCK_SPANS; span++) {
    last = greater(last, lastEventBeforeSpan[row + span]);
    lastEventBeforeSpan[row + span] = last;
  }
}
