// Port vectors: a factory's free times, sorted and padded with NEVER. All live in one array and are known by offset.

import { factoryCount, pieceCount, vehicleCount } from "../problem";
import { Ints, lesser, newInts } from "../target/arrays";
import { LANES, NEVER } from "../target/limits";
import { takePort } from "../target/vectors";

export let ports: Ints = newInts(0);
export let portWidth: Ints = newInts(0);
/** By factory: its vector now, and a spare one for trials. */
export let presentPorts: Ints = newInts(0);
export let sparePorts: Ints = newInts(0);
/** The record keeps one vector for each event from here on, each in the room of the widest. */
let firstRecordedPorts: i32 = 0;
let widest: i32 = 0;
export let portCount: Ints = newInts(0);

export function allocatePortCounts(factories: i32): void {
  portCount = newInts(factories);
  portWidth = newInts(factories);
  presentPorts = newInts(factories);
  sparePorts = newInts(factories);
}

export function setPortCount(factory: i32, count: i32): void {
  // Ports beyond one for each vehicle are never used.
  portCount[factory] = lesser(count, vehicleCount);
  portWidth[factory] = (portCount[factory] + LANES - 1) & -LANES;
}

/** Needs the port counts. Every port starts free. */
export function allocatePorts(): void {
  let offset = 0;
  widest = 0;
  for (let factory = 0; factory < factoryCount; factory++) {
    const width = portWidth[factory];
    presentPorts[factory] = offset;
    sparePorts[factory] = offset + width;
    offset += 2 * width;
    if (width > widest) widest = width;
  }
  firstRecordedPorts = offset;
  ports = newInts(offset + widest * (2 * pieceCount + vehicleCount + 1));
  for (let factory = 0; factory < factoryCount; factory++) {
    for (let port = 0; port < portWidth[factory]; port++) {
      ports[presentPorts[factory] + port] = port < portCount[factory] ? 0 : NEVER;
    }
  }
}

export function recordedPorts(event: i32): i32 {
  return firstRecordedPorts + event * widest;
}

/** Notes a vehicle that is at a port of the factory, or in its queue, until `leave`. */
export function occupyPort(factory: i32, leave: i32): void {
  takePort(ports, presentPorts[factory], presentPorts[factory], portWidth[factory], leave);
}
