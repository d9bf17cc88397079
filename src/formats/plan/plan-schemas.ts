// A plan's rows and its events, as a caller gives them or a file holds them.

import {
  anyNumber,
  count,
  listOf,
  objectOf,
  oneOf,
  optional,
  satisfying,
  strictObjectOf,
  text,
  truthValue,
  wholeIn,
} from "../../json/schemas.js";
import { type DayEvent, EVENT_KINDS, type EventRow } from "../../model/events.js";
import { isWhole } from "../../model/field-limits.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import { ACTIONS, type PlanRow } from "../../model/plan-rows.js";

export const MOST_ROWS = 1_000_000;
export const MOST_EVENTS = 20_000;

const time = wholeIn(-LATEST_SECONDS, LATEST_SECONDS);
const isItemNumber = (value: unknown): boolean => isWhole(value as number, 1, LIMITS.itemsPerOrder);

export const planRowsSchema = listOf(
  strictObjectOf<PlanRow>({
    vehicleId: optional(text),
    stop: optional(anyNumber),
    trip: optional(anyNumber),
    day: optional(time),
    factoryId: optional(text),
    orderId: optional(text),
    action: optional(oneOf(ACTIONS)),
    items: optional(
      satisfying<number | readonly number[]>(
        "a count of items, or a list of their numbers from 1",
        (value) => [value].flat().length > 0 && [value].flat().every(isItemNumber),
      ),
    ),
    setsOutAt: optional(time),
    locked: optional(truthValue),
    source: optional(text),
  }),
  0,
  MOST_ROWS,
);

const eventShape = {
  kind: oneOf(EVENT_KINDS),
  vehicleId: optional(text),
  factoryId: optional(text),
  orderId: optional(text),
  until: optional(time),
  seconds: optional(wholeIn(0, LIMITS.horizonSeconds)),
  ports: optional(wholeIn(1, LIMITS.portsPerFactory)),
};

export const eventRowsSchema = listOf(
  strictObjectOf<EventRow>({ ...eventShape, at: optional(time), source: optional(text) }),
  0,
  MOST_EVENTS,
);
export const storedEvent = objectOf<DayEvent>({ ...eventShape, at: time, stopsBefore: optional(count) });
