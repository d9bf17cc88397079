// A committed route's times follow from its nodes alone, so that every thread and the host find the same ones.
import { priceDrafts } from "../docks/trial";
import { redraft } from "../route/draft";
import { hasKeptNights } from "../route/kept-nights";
import { draftCount, draftedVehicles, hasRoomForAnyDraft } from "../route/store";

/** As `priceDrafts`, but drafts that pass with kept nights have them chosen anew, and are priced again. */
export function priceForCommit(limit: f64, isThorough: bool): f64 {
  const cost = priceDrafts(limit, isThorough);
  if (cost >= limit || !hasAnyKeptNights()) return cost;
  return chooseNightsAnew() ? priceDrafts(limit, isThorough) : Infinity;
}

export function hasAnyKeptNights(): bool {
  for (let index = 0; index < draftCount; index++) if (hasKeptNights(draftedVehicles[index])) return true;
  return false;
}

/** Returns whether the rules allow the routes, and the store has room for them. */
export function chooseNightsAnew(): bool {
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    if (hasKeptNights(vehicle) && !(hasRoomForAnyDraft() && redraft(vehicle))) return false;
  }
  return true;
}
