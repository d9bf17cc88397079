// The docks of the committed plan as a table by factory and time, for estimates. A row is filled when first needed.
import { portCount, ports } from "../cost/ports";
import {
  eventArrival,
  eventSurcharge,
  eventWait,
  factoryLastEvent,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../cost/record";
import { dockingSeconds, epochSeconds, now } from "../problem";
import { Floats, greater, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { k1 } from "./step";

const BUCKETS: i32 = 96;
const BUCKETS_PER_DOCKING: i32 = 8;

let bucketShift: i32 = 0;
let rowStamp: Ints = newInts(0);
let firstFreePort: Ints = newInts(0);
/** What one more second at a port costs the vehicles that queue behind. */
let queuePrice: Floats = newFloats(0);

export function allocateDockProfile(factories: i32): void {
  bucketShift = 0;
  while (BUCKETS_PER_DOCKING << bucketShift < greater(dockingSeconds, epochSeconds)) bucketShift++;
  rowStamp = newInts(factories);
  firstFreePort = newInts(factories * BUCKETS);
  queuePrice = newFloats(factories * BUCKETS);
}

function fillRow(factory: i32): void {
  rowStamp[factory] = recordStamp;
  let event = factoryLastEvent[factory];
  let price: f64 = 0;
  for (let bucket = BUCKETS - 1; bucket >= 0; ) {
    const free = ports[portsAfter(event, factory)];
    const arrivalBucket = event === NONE ? -1 : (eventArrival(event) - now) >> bucketShift;
    for (; bucket > arrivalBucket; bucket--) {
      firstFreePort[factory * BUCKETS + bucket] = free;
      queuePrice[factory * BUCKETS + bucket] = price;
    }
    if (event === NONE) break;
    // A vehicle that finds a free port takes up some of any delay.
    if (eventWait[event] === 0) price *= 0.5;
    else price += (k1 * eventSurcharge[event]) / eventWait[event] / portCount[factory];
    event = previousAtFactory[event];
  }
}

export function profileCell(factory: i32, arrival: i32): i32 {
  if (rowStamp[factory] !== recordStamp) fillRow(factory);
  return factory * BUCKETS + lesser(BUCKETS - 1, (arrival - now) >> bucketShift);
}

export function expectedStart(cell: i32, arrival: i32): i32 {
  return greater(arrival, firstFreePort[cell]);
}

export function queuePriceAt(cell: i32): f64 {
  return queuePrice[cell];
}
