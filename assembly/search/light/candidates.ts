// Which light routes a piece is offered to.
import { countWork } from "../../budget";
import { vehicleCount } from "../../data/problem";
import { isEquippedFor } from "../../features/equipment";
import { dayWeight } from "../../features/vehicle-costs";
import { pieceVehicle } from "../../plan/commit";
import { isInScope } from "../../plan/scope";
import { greater, Ints, lesser, newInts } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { randomBelow } from "../random";
import { mayUseAnother } from "../rank";
import { allocateNearPieces, NEAR_PIECES, nearPieces, nearPiecesOf } from "./near-pieces";
import { beginPlacing, considerLightRoute, placeVehicle } from "./placement";
import { copiedCount, copiedVehicles, isEmpty } from "./routes";

/** In a larger fleet a piece is offered to the routes of the nodes nearest its ends, and to all only if it must be placed. */
const MOST_ROUTES_TO_SCAN_ALL: i32 = 12;
const EMPTY_VEHICLES_PER_PIECE: i32 = 2;

/** The vehicles in scope: first those with a route. */
let fleet: Ints = newInts(0);
let fleetSize: i32 = 0;
let busyCount: i32 = 0;
let placing: i32 = 0;
/** By vehicle: the last placing that listed it, or NEVER while it is out of scope. */
let listedIn: Ints = newInts(0);
let candidates: Ints = newInts(0);
let candidateTotal: i32 = 0;

export function allocateCandidates(): void {
  fleet = newInts(vehicleCount);
  listedIn = newInts(vehicleCount);
  candidates = newInts(vehicleCount + 1);
  allocateNearPieces();
}

/** Must follow any change of the scope, or of which vehicles have a route. */
export function listFleet(): void {
  placing = 0;
  fleetSize = 0;
  busyCount = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    listedIn[vehicle] = isInScope(vehicle) ? 0 : NEVER;
    if (!isInScope(vehicle)) continue;
    fleet[fleetSize++] = isEmpty(vehicle) ? vehicle : fleet[busyCount];
    if (!isEmpty(vehicle)) fleet[busyCount++] = vehicle;
  }
}

/** The changed routes come first, as they mostly hold a good place, which spares the others a close look. */
export function findPlace(piece: i32, usedChange: i32, limit: f64, triesAll: bool): void {
  beginPlacing(limit);
  placing++;
  candidateTotal = 0;
  for (let index = 0; index < copiedCount; index++) list(copiedVehicles[index]);
  const scansAll = triesAll || busyCount <= MOST_ROUTES_TO_SCAN_ALL;
  if (!scansAll) {
    const row = nearPiecesOf(piece);
    for (let rank = 0; rank < NEAR_PIECES; rank++) list(pieceVehicle[nearPieces[row + rank]]);
    countWork(NEAR_PIECES >> 3);
    considerListed(piece, usedChange);
  }
  if (scansAll || (placeVehicle === NONE && limit === Infinity)) {
    for (let index = 0; index < busyCount; index++) list(fleet[index]);
    countWork(busyCount >> 3);
  }
  const emptyCount = mayUseAnother(usedChange) ? fleetSize - busyCount : 0;
  const first = emptyCount > 0 ? randomBelow(emptyCount) : 0;
  for (let draw = 0; draw < lesser(emptyCount, EMPTY_VEHICLES_PER_PIECE); draw++)
    list(fleet[busyCount + first + draw - (first + draw < emptyCount ? 0 : emptyCount)]);
  considerListed(piece, usedChange);
}

/** Once for each placing. It has no branch, as none could be foreseen. */
function list(vehicle: i32): void {
  const last = listedIn[vehicle];
  candidates[candidateTotal] = vehicle;
  candidateTotal += last < placing ? 1 : 0;
  listedIn[vehicle] = greater(last, placing);
}

function considerListed(piece: i32, usedChange: i32): void {
  for (let index = 0; index < candidateTotal; index++) {
    const vehicle = candidates[index];
    const opens = isEmpty(vehicle);
    if (isEquippedFor(vehicle, piece) && (!opens || mayUseAnother(usedChange)))
      considerLightRoute(vehicle, piece, opens ? dayWeight[vehicle] : 0);
  }
  candidateTotal = 0;
}
