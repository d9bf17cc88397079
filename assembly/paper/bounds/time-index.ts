// Finds events of a sorted record by their time, in tables of equal spans.
import { factoryCount } from "../../data/problem";
import { endEvent, eventFactory, eventKey, nextAtFactory, nextEventAt, surchargeFrom } from "../../docks/record";
import { Floats, Ints, lesser, newFloats, newInts, newTable } from "../../target/arrays";
import { NONE } from "../../target/limits";

const FLEET_SPANS: i32 = 256;
/** A dock has fewer events, so each of its spans is 2 to this power as long. */
const DOCK_SPAN_SHIFT: i32 = 3;
const DOCK_SPANS: i32 = FLEET_SPANS >> DOCK_SPAN_SHIFT;

/** A span is 2 to this power seconds. The last one starts after every event. */
let spanShift: i32 = 0;
let firstEventOfSpan: Ints = newInts(0);
let savingFromSpan: Floats = newFloats(0);
/** By span and factory: the last event before the span, or NONE. */
let lastEventBeforeSpan: Ints = newInts(0);

export function allocateTimeIndex(): void {
  firstEventOfSpan = newInts(FLEET_SPANS);
  savingFromSpan = newFloats(FLEET_SPANS);
  lastEventBeforeSpan = newTable(DOCK_SPANS, factoryCount, 0);
}

/** At least as much as all events from this time on could save. */
export function mostSavingFrom(time: i32): f64 {
  return savingFromSpan[lesser(time >> spanShift, FLEET_SPANS - 1)];
}

/** The last event at the factory before an arrival at that time with that key, or NONE. */
export function eventAhead(factory: i32, time: i32, key: f64): i32 {
  const span = lesser(time >> (spanShift + DOCK_SPAN_SHIFT), DOCK_SPANS - 1);
  let ahead = lastEventBeforeSpan[span * factoryCount + factory];
  for (let next = nextEventAt(factory, ahead); eventKey[next] < key; next = nextAtFactory[next]) ahead = next;
  return ahead;
}

/** `arrivals` holds each event's time. */
export function indexEvents(arrivals: Ints): void {
  const lastArrival = endEvent === 0 ? 0 : arrivals[endEvent - 1];
  spanShift = 0;
  while (lastArrival >> spanShift >= FLEET_SPANS - 1) spanShift++;
  indexFleet(arrivals);
  indexDocks();
}

function indexFleet(arrivals: Ints): void {
  // Counting spares a branch for each event.
  firstEventOfSpan.fill(0);
  for (let event = 0; event < endEvent; event++) firstEventOfSpan[(arrivals[event] >> spanShift) + 1]++;
  for (let span = 0, sum = 0; span < FLEET_SPANS; span++) {
    sum += firstEventOfSpan[span];
    firstEventOfSpan[span] = sum;
    savingFromSpan[span] = surchargeFrom[sum];
  }
}

function indexDocks(): void {
  const table = lastEventBeforeSpan;
  const factories = factoryCount;
  for (let factory = 0; factory < factories; factory++) table[factory] = NONE;
  for (let span = 1, event = 0; span < DOCK_SPANS; span++) {
    const row = span * factories;
    for (let cell = row; cell < row + factories; cell++) table[cell] = table[cell - factories];
    for (; event < firstEventOfSpan[span << DOCK_SPAN_SHIFT]; event++) table[row + eventFactory[event]] = event;
  }
}
