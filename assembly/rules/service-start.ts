// When a stop's service starts. The record, every replay, the bounds and the estimates all ask here.

import { isTimed } from "../store/timed-problem";
import { greater } from "../target/arrays";
import { openFrom } from "./opening-hours";

/** In a timed problem: when a vehicle joins the queue. Until then it waits outside. */
export function mayStartAt(factory: i32, arrival: i32, release: i32): i32 {
  return openFrom(factory, greater(arrival, release));
}

/** `portFreeAt` is when the first port falls free, once the vehicles that joined the queue earlier have theirs. */
export function serviceStart(factory: i32, joinsAt: i32, portFreeAt: i32): i32 {
  return isTimed ? mayStartAt(factory, joinsAt, portFreeAt) : untimedStart(joinsAt, portFreeAt);
}

/** For the bounds, which only see problems that are not timed. */
export function untimedStart(arrival: i32, portFreeAt: i32): i32 {
  return greater(arrival, portFreeAt);
}
