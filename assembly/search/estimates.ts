// Moves a cursor along an appraised route with the bundle in it. The cursor's cost is the change from the appraisal.
// A stop of the route is taken to queue as long as before, and the vehicle to rest where it did.
import { factoryDocking } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { queueRate } from "../features/all";
import { deadlineCost, slotsDelayCost } from "../features/deadlines";
import { serviceStart } from "../features/opening-hours";
import {
  copyWork,
  END,
  endSlotOf,
  firstSlotOf,
  joinWork,
  kindOf,
  loadSlotOf,
  PARK,
  pickUpByOf,
  placeOf,
  releaseOf,
  serviceOf,
} from "../route/activities";
import { advance, Cursor, depart, PARKED, stopCost } from "../route/cursor";
import { approach } from "../route/parking";
import { looseJoined } from "../route/store";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";
import {
  ACTIVITY,
  DELAY_RATE,
  DRIVE_COST,
  driveCost,
  ENTRY_COST,
  ENTRY_PLACE,
  EXPECTED_ARRIVAL,
  EXPECTED_LEAVING,
  EXPECTED_WAIT,
  entryCost,
  expectedMargin,
  FIGURES,
  figures,
  HANDLING_RATE,
  LATEST_ARRIVAL,
  LEAST_DELAY_RATE,
  NEXT_SLOT,
  ONWARD_LEEWAY,
  ONWARD_MARGIN,
  PAID_DAY,
  PIECES_ABOARD,
} from "./appraisal";
import { expectedStart, profileCell, queuePriceAt } from "./dock-profile";

/** What the dock queues add to the estimate being made, at the bundle's pickup and at its delivery. */
export let queuingOfVisit: f64 = 0;

/** Puts the cursor where the vehicle leaves the entry, `delay` later than expected. */
export function resumeAfter(cursor: Cursor, entry: i32, delay: i32): void {
  const table = figures;
  const time = table[entry + EXPECTED_LEAVING] + delay;
  cursor.resume(table[entry + ENTRY_PLACE], time, table[entry + PIECES_ABOARD], table[entry + PAID_DAY]);
  if (kindOf(table[entry + ACTIVITY]) === PARK) cursor.doing = PARKED;
}

/** The bundle's pickups or deliveries, as a stop of their own. */
export function visitAlone(cursor: Cursor, stop: i32): void {
  const factory = placeOf(stop);
  approach(cursor, stop);
  const joinsAt = cursor.joinsAt;
  const cell = profileCell(factory, joinsAt);
  const startsAt = expectedStart(factory, cell, joinsAt);
  depart(cursor, stop, startsAt);
  queuingOfVisit = queueRate() * (startsAt - joinsAt) + queuePriceAt(cell) * serviceOf(stop);
  cursor.cost += stopCost(cursor, stop) + queuingOfVisit;
}

/** The same as a part of the entry's stop. */
export function visitJoined(cursor: Cursor, entry: i32, stop: i32): void {
  const joined = looseJoined();
  const handling = serviceOf(stop) - factoryDocking[placeOf(stop)];
  copyWork(joined, figures[entry + ACTIVITY], 0);
  joinWork(joined, handling, releaseOf(stop), pickUpByOf(stop));
  visitAgain(cursor, entry, joined);
  queuingOfVisit = entryCost(entry, HANDLING_RATE) * handling;
  cursor.aboard += endSlotOf(stop) + firstSlotOf(stop) - 2 * loadSlotOf(stop);
  cursor.cost += deadlineCost(stop, cursor.arrivesAt, cursor.joinsAt, cursor.startsAt) + queuingOfVisit;
}

function visitAgain(cursor: Cursor, entry: i32, activity: i32): void {
  if (kindOf(activity) === PARK || kindOf(activity) === END) advance(cursor, activity);
  else {
    const wait = figures[entry + EXPECTED_WAIT];
    approach(cursor, activity);
    depart(cursor, activity, serviceStart(placeOf(activity), cursor.joinsAt, cursor.joinsAt + wait));
    cursor.cost += stopCost(cursor, activity);
  }
  cursor.cost -= entryCost(entry, ENTRY_COST);
}

/**
 * Moves the cursor through the entries from `first` up to `end`, which may lie one beyond the route's last.
 * As soon as the delay is within the leeway, all that is left is priced at once.
 */
export function carryThrough(cursor: Cursor, first: i32, end: i32, last: i32): void {
  const table = figures;
  for (let entry = first; entry < end; entry += FIGURES) {
    const place = table[entry + ENTRY_PLACE];
    const delay =
      (place === NONE ? cursor.time : arrivalAt(cursor.place, place, cursor.time)) - table[entry + EXPECTED_ARRIVAL];
    if (delay >= 0 && delay <= table[entry + ONWARD_LEEWAY] && cursor.paidUntil === table[entry - FIGURES + PAID_DAY]) {
      const detour = driveCost(cursor.vehicle, cursor.place, place) - entryCost(entry, DRIVE_COST);
      const rate = entryCost(entry, DELAY_RATE) - (end > last ? 0 : entryCost(end, DELAY_RATE));
      const from = table[entry - FIGURES + NEXT_SLOT];
      const to = table[end - FIGURES + NEXT_SLOT];
      skip(cursor, entry, end, delay);
      cursor.cost +=
        detour + rate * delay + slotsDelayCost(expectedMargin, from, to, table[entry + ONWARD_MARGIN], delay, delay);
      return;
    }
    visitAgain(cursor, entry, table[entry + ACTIVITY]);
    const delayAfterwards = cursor.time - table[entry + EXPECTED_LEAVING];
    if (entry === last) cursor.cost += entryCost(last, DELAY_RATE) * delayAfterwards;
    else if (delayAfterwards === 0 && cursor.paidUntil === table[entry + PAID_DAY]) {
      if (entry + FIGURES < end) skip(cursor, entry + FIGURES, end, 0);
      return;
    }
  }
}

/** Keeps what the cursor has spent, and what it has aboard beyond the appraisal. */
function skip(cursor: Cursor, entry: i32, end: i32, delay: i32): void {
  const cost = cursor.cost;
  const overtimeSeconds = cursor.overtimeSeconds;
  const more = cursor.aboard - figures[entry - FIGURES + PIECES_ABOARD];
  resumeAfter(cursor, end - FIGURES, delay);
  cursor.cost = cost;
  cursor.overtimeSeconds = overtimeSeconds;
  cursor.aboard += more;
}

/** About the least that it costs to reach the entry no sooner than `arrival`, the drive there apart. */
export function leastDelayCost(entry: i32, arrival: i32, overrunRate: f64): f64 {
  const delay = arrival - figures[entry + EXPECTED_ARRIVAL];
  const overrun = greater(0, arrival - figures[entry + LATEST_ARRIVAL]);
  return entryCost(entry, LEAST_DELAY_RATE) * delay + overrunRate * overrun;
}
