// The docks of the committed plan as a table by factory and time, for estimates. A row is filled when first needed.
import { firstFreeAt, portCount } from "../data/ports";
import { dockingSeconds, epochSeconds, factoryCount, vehicleCount } from "../data/problem";
import {
  eventJoining,
  eventSurcharge,
  eventWait,
  factoryLastEvent,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../docks/record";
import { serviceStart } from "../features/opening-hours";
import {
  Floats,
  greater,
  Ints,
  lesser,
  newFloats,
  newInts,
  newUnfilledFloats,
  newUnfilledTable,
} from "../target/arrays";
import { NONE } from "../target/limits";

const BUCKETS: i32 = 128;
const BUCKETS_PER_DOCKING: i32 = 8;

/** In a larger fleet one move changes less of the whole, so estimates may stand for more moves. */
const VEHICLES_PER_STALE_MOVE: i32 = 8;

let staleShift: i32 = 0;
/** A bucket is 2 to some power seconds: at least this one, and by factory one that lets its row reach its last event. */
let leastShift: i32 = 0;
let bucketShift: Ints = newInts(0);
let lastBucket: Ints = newInts(0);
let rowStamp: Ints = newInts(0);
let firstFreePort: Ints = newInts(0);
/** What one more second at a port costs the vehicles that queue behind. */
let queuePrice: Floats = newFloats(0);

export function allocateDockProfile(): void {
  const factories = factoryCount;
  staleShift = 0;
  while (VEHICLES_PER_STALE_MOVE << staleShift < vehicleCount) staleShift++;
  leastShift = 0;
  while (BUCKETS_PER_DOCKING << leastShift < greater(dockingSeconds, epochSeconds)) leastShift++;
  bucketShift = newInts(factories);
  lastBucket = newInts(factories);
  rowStamp = newInts(factories);
  firstFreePort = newUnfilledTable(factories, BUCKETS);
  queuePrice = newUnfilledFloats(factories, BUCKETS);
}

/** Changes when estimates must be made anew. Never 0. */
export function profileStamp(): i32 {
  return (recordStamp >> staleShift) + 1;
}

function fillRow(factory: i32): void {
  rowStamp[factory] = profileStamp();
  let event = factoryLastEvent[factory];
  let price: f64 = 0;
  const lastArrival = event === NONE ? NONE : eventJoining[event];
  let shift = leastShift;
  while (lastArrival >> shift >= BUCKETS - 1) shift++;
  bucketShift[factory] = shift;
  lastBucket[factory] = (lastArrival >> shift) + 1;
  for (let bucket = lastBucket[factory]; bucket >= 0; ) {
    const free = firstFreeAt(portsAfter(event, factory));
    const arrivalBucket = event === NONE ? -1 : eventJoining[event] >> shift;
    for (; bucket > arrivalBucket; bucket--) {
      firstFreePort[factory * BUCKETS + bucket] = free;
      queuePrice[factory * BUCKETS + bucket] = price;
    }
    if (event === NONE) break;
    // A vehicle that finds a free port takes up some of any delay.
    if (eventWait[event] === 0) price *= 0.5;
    else price += eventSurcharge[event] / eventWait[event] / portCount[factory];
    event = previousAtFactory[event];
  }
}

export function profileCell(factory: i32, arrival: i32): i32 {
  if (rowStamp[factory] !== profileStamp()) fillRow(factory);
  return factory * BUCKETS + lesser(lastBucket[factory], arrival >> bucketShift[factory]);
}

export function expectedStart(factory: i32, cell: i32, arrival: i32): i32 {
  return serviceStart(factory, arrival, firstFreePort[cell]);
}

export function queuePriceAt(cell: i32): f64 {
  return queuePrice[cell];
}
