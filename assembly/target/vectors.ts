// SIMD forms of `scalar-steps.ts`, which says what each does.
import { Ints } from "./arrays";
import { LANES, NEVER } from "./limits";
import {
  overrunSeconds as scalarOverrunSeconds,
  samePortsFrom as scalarSamePortsFrom,
  takePort as scalarTakePort,
} from "./scalar-steps";

function addressOf(array: Ints, index: i32): usize {
  return changetype<usize>(array) + ((index as usize) << 2);
}

export function takePort(ports: Ints, from: i32, to: i32, width: i32, leave: i32): void {
  if (ASC_FEATURE_SIMD) {
    const leaves = i32x4.splat(leave);
    let free = v128.load(addressOf(ports, from));
    for (let port = LANES; port <= width; port += LANES) {
      const next = port < width ? v128.load(addressOf(ports, from + port)) : i32x4.splat(NEVER);
      const shifted = i32x4.shuffle(free, next, 1, 2, 3, 4);
      v128.store(addressOf(ports, to + port - LANES), i32x4.min_s(shifted, i32x4.max_s(free, leaves)));
      free = next;
    }
  } else scalarTakePort(ports, from, to, width, leave);
}

export function samePortsFrom(ports: Ints, a: i32, b: i32, width: i32, time: i32): bool {
  if (ASC_FEATURE_SIMD) {
    const times = i32x4.splat(time);
    let differences = i32x4.splat(0);
    for (let port = 0; port < width; port += LANES) {
      const left = i32x4.max_s(v128.load(addressOf(ports, a + port)), times);
      const right = i32x4.max_s(v128.load(addressOf(ports, b + port)), times);
      differences = v128.or(differences, v128.xor(left, right));
    }
    return !v128.any_true(differences);
  }
  return scalarSamePortsFrom(ports, a, b, width, time);
}

export function overrunSeconds(margins: Ints, from: i32, to: i32, reach: i32, most: i32): f64 {
  if (ASC_FEATURE_SIMD) {
    const reaches = i32x4.splat(reach);
    const mosts = i32x4.splat(most);
    // Wide lanes: a long route that runs weeks late would overflow 32 bits.
    let sums = i64x2.splat(0);
    for (let slot = from; slot < to; slot += LANES) {
      const passed = i32x4.sub(reaches, v128.load(addressOf(margins, slot)));
      const overruns = i32x4.min_s(mosts, i32x4.max_s(i32x4.splat(0), passed));
      sums = i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_u(overruns), i64x2.extend_high_i32x4_u(overruns)));
    }
    return (i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1)) as f64;
  }
  return scalarOverrunSeconds(margins, from, to, reach, most);
}
