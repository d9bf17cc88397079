// The cheapest place for one piece in light routes, by distance, among all that keep the loading order, loads and windows.
// Most routes are as they were when the piece last looked at them, so what a scan has shown is remembered.
import { hasJobs, isJob, pieceCount } from "../../data/problem";
import { greater, Ints, intAt, lesser, newInts, newTable, setIntAt, truncate } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { choose, deliveryAfter, forgetOverlooked, leastOverlooked, pickupAfter } from "./choice";
import { hasWindows, metreCost } from "./facts";
import { scanForJob } from "./job-scan";
import { fingerprint, hasCopy } from "./routes";
import { allocateTourScan, scanInOnePass } from "./tour-scan";
import { allocateWindowScan, scanWithWindows } from "./window-scan";

/** A piece remembers so many routes, each in the slot of its vehicle's last bits. */
const REMEMBERED_ROUTES: i32 = 64;
/** A route's fingerprint, and a detour that no place in it is below. */
const KNOWN_ROUTE: i32 = 0;
const KNOWN_LEAST: i32 = 1;
const KNOWN: i32 = 2;
/** A scan that will be remembered looks for detours so many times longer than it needs, to serve later placings too. */
const REACH: f64 = 3;

/** Scans mark what is impossible with NEVER, which must stay out of reach where a detour is a short cut. */
const LONGEST_DETOUR: f64 = NEVER >> 1;

export let placeCost: f64 = 0;
export let placeVehicle: i32 = NONE;
let known: Ints = newInts(0);

export function allocateLightPlacement(): void {
  known = newTable(pieceCount, REMEMBERED_ROUTES * KNOWN, 0);
  allocateTourScan();
  allocateWindowScan();
}

/** Only places that cost less than `limit` count. */
export function beginPlacing(limit: f64): void {
  placeCost = limit;
  placeVehicle = NONE;
}

/** A place costs `baseCost`, and its detour. */
export function considerLightRoute(vehicle: i32, piece: i32, baseCost: f64): void {
  const most = (placeCost - baseCost) / metreCost[vehicle];
  const mostMetres = truncate(Math.max(-LONGEST_DETOUR, Math.min(LONGEST_DETOUR, most))) + 1;
  const slot = (piece * REMEMBERED_ROUTES + (vehicle & (REMEMBERED_ROUTES - 1))) * KNOWN;
  const isKept = !hasCopy(vehicle);
  if (
    isKept &&
    intAt(known, slot, KNOWN_ROUTE) === fingerprint[vehicle] &&
    intAt(known, slot, KNOWN_LEAST) >= mostMetres
  )
    return;
  const pickupBefore = pickupAfter;
  const deliveryBefore = deliveryAfter;
  forgetOverlooked();
  const reach = isKept ? truncate(Math.min(LONGEST_DETOUR + 1, REACH * greater(mostMetres, -mostMetres))) : mostMetres;
  const metres = scanRoute(vehicle, piece, reach);
  if (isKept) {
    setIntAt(known, slot, KNOWN_ROUTE, fingerprint[vehicle]);
    setIntAt(known, slot, KNOWN_LEAST, lesser(metres, leastOverlooked));
  }
  if (metres >= mostMetres) {
    choose(pickupBefore, deliveryBefore);
    return;
  }
  placeCost = baseCost + metreCost[vehicle] * metres;
  placeVehicle = vehicle;
}

function scanRoute(vehicle: i32, piece: i32, mostMetres: i32): i32 {
  if (hasJobs && isJob(piece)) return scanForJob(vehicle, piece, mostMetres);
  return hasWindows ? scanWithWindows(vehicle, piece, mostMetres) : scanInOnePass(vehicle, piece, mostMetres);
}
