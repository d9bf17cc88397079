// The order in which vehicles join a queue, as one number: by the second, and within it by a tie.
//
//   key = second × TIE_RANGE + ((longest − ahead) × vehicles + rank) × REPEATS + repeat
//
// Under the competition's rules `ahead` is the leg's time, as the vehicle that left first is first. Otherwise it is the
// wait at the gate, as the first to arrive is first. `repeat` tells apart one vehicle's stops within a second.
import { followsCompetition, vehicleCount, vehicleTieRank } from "../data/problem";
import { lesser, truncate } from "../target/arrays";

/** A key then fits the 53 bits of a float for 194 days, and but for its `repeat` for good. */
const TIE_RANGE: f64 = 536870912;
const REPEATS: i32 = 64;

let longest: i32 = 0;

export function measureTies(): void {
  longest = truncate(TIE_RANGE / REPEATS / vehicleCount) - 2;
}

export function tieFor(vehicle: i32, drivingSeconds: i32, waitingSeconds: i32): i32 {
  const ahead = followsCompetition ? drivingSeconds : waitingSeconds;
  return ((longest - lesser(ahead, longest)) * vehicleCount + vehicleTieRank[vehicle]) * REPEATS;
}

/** The same for a stop that the vehicle could make in the same second as the one that has `earlierTie`. */
export function repeatedTie(tie: i32, earlierTie: i32): i32 {
  return tie + lesser(repeatOf(earlierTie) + 1, REPEATS - 1);
}

export function repeatOf(tie: i32): i32 {
  return tie & (REPEATS - 1);
}

export function arrivalKey(time: i32, tie: i32): f64 {
  return TIE_RANGE * time + tie;
}

export function timeOfKey(key: f64): i32 {
  return truncate(key / TIE_RANGE);
}
