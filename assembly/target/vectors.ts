// SIMD forms of `scalar-steps.ts`, which says what each does.
import { Ints } from "./arrays";
import { LANES, LEAST_PORT_ROOM, NEVER } from "./limits";
import {
  copyAdding as scalarCopyAdding,
  copyEight as scalarCopyEight,
  copyFourAdding as scalarCopyFourAdding,
  overrunSeconds as scalarOverrunSeconds,
  samePortsFrom as scalarSamePortsFrom,
  takePort as scalarTakePort,
} from "./scalar-steps";

const VECTOR_BYTES: usize = 16;

function addressOf(array: Ints, index: i32): usize {
  return changetype<usize>(array) + ((index as usize) << 2);
}

/** Each free time moves down a place, or gives way to `leaves`. `next` holds the times that follow. */
function withPortTaken(free: v128, next: v128, leaves: v128): v128 {
  return i32x4.min_s(i32x4.shuffle(free, next, 1, 2, 3, 4), i32x4.max_s(free, leaves));
}

export function takePort(ports: Ints, from: i32, to: i32, width: i32, leave: i32): void {
  if (!ASC_FEATURE_SIMD) scalarTakePort(ports, from, to, width, leave);
  else if (width <= LEAST_PORT_ROOM) {
    const leaves = i32x4.splat(leave);
    const low = v128.load(addressOf(ports, from));
    const high = v128.load(addressOf(ports, from), VECTOR_BYTES);
    v128.store(addressOf(ports, to), withPortTaken(low, high, leaves));
    v128.store(addressOf(ports, to), withPortTaken(high, i32x4.splat(NEVER), leaves), VECTOR_BYTES);
  } else takeOfManyPorts(ports, from, to, width, leave);
}

function takeOfManyPorts(ports: Ints, from: i32, to: i32, width: i32, leave: i32): void {
  const leaves = i32x4.splat(leave);
  for (let port = 0; port < width; port += LANES) {
    const next = port + LANES < width ? v128.load(addressOf(ports, from + port), VECTOR_BYTES) : i32x4.splat(NEVER);
    v128.store(addressOf(ports, to + port), withPortTaken(v128.load(addressOf(ports, from + port)), next, leaves));
  }
}

function portDifferences(ports: Ints, a: i32, b: i32, times: v128): v128 {
  const left = i32x4.max_s(v128.load(addressOf(ports, a)), times);
  return v128.xor(left, i32x4.max_s(v128.load(addressOf(ports, b)), times));
}

export function samePortsFrom(ports: Ints, a: i32, b: i32, width: i32, time: i32): bool {
  if (ASC_FEATURE_SIMD) {
    const times = i32x4.splat(time);
    let differences = v128.or(portDifferences(ports, a, b, times), portDifferences(ports, a + LANES, b + LANES, times));
    if (width > LEAST_PORT_ROOM) {
      for (let port = LEAST_PORT_ROOM; port < width; port += LANES) {
        differences = v128.or(differences, portDifferences(ports, a + port, b + port, times));
      }
    }
    return !v128.any_true(differences);
  }
  return scalarSamePortsFrom(ports, a, b, width, time);
}

/** Of four slots, as two sums. Floats, since a long route that runs weeks late would overflow 32 bits. */
function overrunsAt(margins: Ints, slot: i32, to: i32, reaches: v128, mosts: v128): v128 {
  const isInside = i32x4.gt_s(i32x4.splat(to - slot), i32x4(0, 1, 2, 3));
  const passed = i32x4.sub(reaches, v128.load(addressOf(margins, slot)));
  const overruns = i32x4.max_s(i32x4.splat(0), v128.and(isInside, i32x4.min_s(mosts, passed)));
  const high = i32x4.shuffle(overruns, overruns, 2, 3, 2, 3);
  return f64x2.add(f64x2.convert_low_i32x4_s(overruns), f64x2.convert_low_i32x4_s(high));
}

export function overrunSeconds(margins: Ints, from: i32, to: i32, reach: i32, most: i32): f64 {
  if (ASC_FEATURE_SIMD) {
    const reaches = i32x4.splat(reach);
    const mosts = i32x4.splat(most);
    let sums = overrunsAt(margins, from, to, reaches, mosts);
    for (let slot = from + LANES; slot < to; slot += LANES) {
      sums = f64x2.add(sums, overrunsAt(margins, slot, to, reaches, mosts));
    }
    return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  }
  return scalarOverrunSeconds(margins, from, to, reach, most);
}

export function copyEight(array: Ints, to: i32, from: i32): void {
  if (ASC_FEATURE_SIMD) {
    v128.store(addressOf(array, to), v128.load(addressOf(array, from)));
    v128.store(addressOf(array, to), v128.load(addressOf(array, from), VECTOR_BYTES), VECTOR_BYTES);
  } else scalarCopyEight(array, to, from);
}

export function copyFourAdding(array: Ints, to: i32, from: i32, added: i32): void {
  if (ASC_FEATURE_SIMD)
    v128.store(addressOf(array, to), i32x4.add(v128.load(addressOf(array, from)), i32x4.splat(added)));
  else scalarCopyFourAdding(array, to, from, added);
}

export function copyAdding(target: Ints, to: i32, source: Ints, from: i32, end: i32, added: i32): void {
  if (ASC_FEATURE_SIMD) {
    const addeds = i32x4.splat(added);
    for (let index = from; index < end; index += LANES) {
      v128.store(addressOf(target, to + index - from), i32x4.add(v128.load(addressOf(source, index)), addeds));
    }
  } else scalarCopyAdding(target, to, source, from, end, added);
}
