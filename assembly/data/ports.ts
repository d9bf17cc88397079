// Port vectors: a factory's free times, sorted and padded with NEVER. All live in one array and are known by offset.
import { greater, Ints, lesser, newInts, newTable } from "../target/arrays";
import { LANES, LEAST_PORT_ROOM, NEVER } from "../target/limits";
import { samePortsFrom, takePort } from "../target/vectors";
import { factoryCount, mostStops, vehicleCount } from "./problem";

/** The host's count of ports for a factory with no limit. Its vectors have a few ports, which are never taken. */
const UNLIMITED: i32 = 1 << 30;

let ports: Ints = newInts(0);
export let portCount: Ints = newInts(0);
let portWidth: Ints = newInts(0);
/** By factory: all bits, or none if it has no limit. A port is taken until a time with this mask. */
let leaveMask: Ints = newInts(0);
/** By factory: its vector now, and a spare one for trials. */
export let presentPorts: Ints = newInts(0);
export let sparePorts: Ints = newInts(0);
/** The record keeps one vector for each event from here on, each in the room of the widest. */
let firstRecordedPorts: i32 = 0;
let widest: i32 = 0;

export function allocatePortCounts(): void {
  const factories = factoryCount;
  portCount = newInts(factories);
  portWidth = newInts(factories);
  leaveMask = newInts(factories);
  presentPorts = newInts(factories);
  sparePorts = newInts(factories);
}

export function setPortCount(factory: i32, count: i32): void {
  // Ports beyond one for each vehicle are never used.
  portCount[factory] = lesser(count, vehicleCount);
  portWidth[factory] = count === UNLIMITED ? LANES : (portCount[factory] + LANES - 1) & -LANES;
  leaveMask[factory] = count === UNLIMITED ? 0 : -1;
}

function roomOf(factory: i32): i32 {
  return greater(portWidth[factory], LEAST_PORT_ROOM);
}

/** Needs the port counts. Every port starts free. */
export function allocatePorts(): void {
  let offset = 0;
  widest = 0;
  for (let factory = 0; factory < factoryCount; factory++) {
    const width = roomOf(factory);
    presentPorts[factory] = offset;
    sparePorts[factory] = offset + width;
    offset += 2 * width;
    if (width > widest) widest = width;
  }
  firstRecordedPorts = offset;
  ports = newTable(mostStops + 1, widest, offset);
  for (let factory = 0; factory < factoryCount; factory++) {
    for (let port = 0; port < roomOf(factory); port++) {
      ports[presentPorts[factory] + port] = port < lesser(portCount[factory], portWidth[factory]) ? 0 : NEVER;
    }
  }
}

export function recordedPorts(event: i32): i32 {
  return firstRecordedPorts + event * widest;
}

export function firstFreeAt(vector: i32): i32 {
  return ports[vector];
}

/** Whether two or more ports are free at `time`. */
export function hasPortToSpare(vector: i32, time: i32): bool {
  return ports[vector + 1] <= time;
}

/** Writes to `to` the vector `from`, with the port that falls free first now taken until `leave`. */
export function takeFirstPort(factory: i32, from: i32, to: i32, leave: i32): void {
  takePort(ports, from, to, portWidth[factory], leave & leaveMask[factory]);
}

/** Whether two vectors would treat every arrival from `time` on alike. */
export function arePortsAlike(factory: i32, a: i32, b: i32, time: i32): bool {
  return samePortsFrom(ports, a, b, portWidth[factory], time);
}

/** Notes a vehicle that is at a port of the factory, or in its queue, until `leave`. */
export function occupyPort(factory: i32, leave: i32): void {
  takeFirstPort(factory, presentPorts[factory], presentPorts[factory], leave);
}
