// The docks of the committed plan as a table by factory and time, for estimates. A row is filled when first needed.
import { firstFreeAt, portCount } from "../data/ports";
import { dockingSeconds, epochSeconds, factoryCount, vehicleCount } from "../data/problem";
import {
  eventJoining,
  eventSurcharge,
  eventVehicle,
  eventWait,
  factoryLastEvent,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../docks/record";
import {
  Floats,
  greater,
  Ints,
  intAt,
  lesser,
  newFloats,
  newInts,
  newUnfilledFloats,
  newUnfilledTable,
  setIntAt,
} from "../target/arrays";
import { NONE } from "../target/limits";

const BUCKETS: i32 = 128;
const FIRST_FREE: i32 = 0;
const LAST_VEHICLE: i32 = 1;
const FREE_WITHOUT_IT: i32 = 2;
const CELL: i32 = 4;
const BUCKETS_PER_DOCKING: i32 = 8;

/** One move changes little of the whole, and less in a larger fleet, so estimates may stand for several moves. */
const VEHICLES_PER_STALE_MOVE: i32 = 32;

let staleShift: i32 = 0;
/** A bucket is 2 to some power seconds: at least this one, and by factory one that lets its row reach its last event. */
let leastShift: i32 = 0;
let bucketShift: Ints = newInts(0);
let lastBucket: Ints = newInts(0);
let rowStamp: Ints = newInts(0);
/** By cell: when the first port falls free; and the same for the vehicle that came last, which never queues behind itself. */
let freePorts: Ints = newInts(0);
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
  freePorts = newUnfilledTable(factories, BUCKETS * CELL);
  queuePrice = newUnfilledFloats(factories, BUCKETS);
}

/** Changes when estimates must be made anew. Never 0. */
export function profileStamp(): i32 {
  return (recordStamp >> staleShift) + 1;
}

function fillRow(factory: i32): void {
  rowStamp[factory] = profileStamp();
  let event = portCount[factory] < vehicleCount ? factoryLastEvent[factory] : NONE;
  let price: f64 = 0;
  const lastArrival = event === NONE ? NONE : eventJoining[event];
  let shift = leastShift;
  while (lastArrival >> shift >= BUCKETS - 1) shift++;
  bucketShift[factory] = shift;
  lastBucket[factory] = (lastArrival >> shift) + 1;
  for (let bucket = lastBucket[factory]; bucket >= 0; ) {
    const free = firstFreeAt(portsAfter(event, factory));
    const vehicle = event === NONE ? NONE : eventVehicle[event];
    const freeWithoutIt = event === NONE ? free : firstFreeAt(portsAfter(previousAtFactory[event], factory));
    const arrivalBucket = event === NONE ? -1 : eventJoining[event] >> shift;
    for (; bucket > arrivalBucket; bucket--) {
      const cell = factory * BUCKETS + bucket;
      setIntAt(freePorts, cell * CELL, FIRST_FREE, free);
      setIntAt(freePorts, cell * CELL, LAST_VEHICLE, vehicle);
      setIntAt(freePorts, cell * CELL, FREE_WITHOUT_IT, freeWithoutIt);
      queuePrice[cell] = price;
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

export function expectedFreePort(vehicle: i32, cell: i32): i32 {
  return intAt(
    freePorts,
    cell * CELL,
    intAt(freePorts, cell * CELL, LAST_VEHICLE) === vehicle ? FREE_WITHOUT_IT : FIRST_FREE,
  );
}

export function queuePriceAt(cell: i32): f64 {
  return queuePrice[cell];
}
