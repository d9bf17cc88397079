// A committed route's times follow from its nodes alone, so that every thread and the host find the same ones.
import { priceDrafts } from "../docks/trial";
import { finishDraft } from "../route/draft";
import { hasKeptNights } from "../route/kept-nights";
import { appendSpan, beginDraft } from "../route/outline";
import {
  draftCount,
  draftedVehicles,
  draftRoute,
  hasRoomForAnyDraft,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
} from "../route/store";
import { NONE } from "../target/limits";

/** As `priceDrafts`, but drafts that pass with kept nights have them chosen anew, and are priced again. */
export function priceForCommit(limit: f64, isThorough: bool): f64 {
  const cost = priceDrafts(limit, isThorough);
  if (cost >= limit || !hasAnyKeptNights()) return cost;
  return chooseNightsAnew() ? priceDrafts(limit, isThorough) : Infinity;
}

function hasAnyKeptNights(): bool {
  for (let index = 0; index < draftCount; index++) if (hasKeptNights(draftedVehicles[index])) return true;
  return false;
}

/** Returns whether the rules allow the routes, and the store has room for them. */
export function chooseNightsAnew(): bool {
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    if (!hasKeptNights(vehicle)) continue;
    if (!hasRoomForAnyDraft()) return false;
    const route = draftRoute[vehicle];
    beginDraft(vehicle);
    appendSpan(route, routeFirstSlot[route], routeEndSlot[route]);
    if (!finishDraft(routeHeldUntil[route], NONE)) return false;
  }
  return true;
}
