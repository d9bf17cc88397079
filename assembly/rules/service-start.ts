// When a stop's service starts. The record, every replay, the bounds and the estimates all ask here.
import { greater } from "../target/arrays";

/** `portFreeAt` is when the first port falls free, once the vehicles that arrived earlier have theirs. */
export function serviceStart(arrival: i32, portFreeAt: i32): i32 {
  return greater(arrival, portFreeAt);
}
