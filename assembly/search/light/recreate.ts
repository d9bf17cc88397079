// String removal and reinsertion on light routes. A step costs little, and only one that seems to pass is drafted.
import { countWork } from "../../budget";
import { KeyHeap } from "../../data/key-heap";
import {
  firstNodeOf,
  isJob,
  lastNodeOf,
  nodeFactory,
  nodeQuarters,
  pickupOf,
  pieceCount,
  vehicleCount,
  vehicleFactory,
} from "../../data/problem";
import { metresBetween } from "../../data/travel";
import { priceByFloors } from "../../docks/trial";
import { leastLateRate } from "../../features/deadlines";
import { isEquippedFor } from "../../features/equipment";
import { hasPrice, hasPrices } from "../../features/haulier";
import { dayWeight, metreWeight } from "../../features/vehicle-costs";
import {
  commitByFloors,
  forbiddenCost,
  openCount,
  openPiece,
  pieceVehicle,
  planCost,
  refreshRecord,
} from "../../plan/commit";
import { isInScope } from "../../plan/scope";
import { dropDrafts } from "../../route/store";
import { greater, Ints, lesser, newInts, truncate } from "../../target/arrays";
import { FORBIDDEN, NEVER, NONE } from "../../target/limits";
import { oneIn, randomBelow, randomFraction } from "../random";
import { BETTER, isEjecting, mayUseAnother, rankOfStep, WORSE } from "../rank";
import { beginRemoving, removedCount, removedPieces } from "../removed";
import { allowedLoss, beginStep, endStep, isBatchOver, judgeDrafts, NOISE } from "../step";
import { removeStrings } from "../strings";
import { absences, leaveOut, mayBeLeftOut, triedCount, unassignedCount } from "../unassigned";
import { beginWeighing, handOver, handOverUntried, mostForPiece } from "../weighing";
import { deliveryAfter, pickupAfter } from "./choice";
import { lightDue, lightRelease, lightWeight, prepareLightFacts } from "./facts";
import { allocateNearPieces, NEAR_PIECES, nearPieces, nearPiecesOf } from "./near-pieces";
import { allocateLightPlacement, beginPlacing, considerLightRoute, placeCost, placeVehicle } from "./placement";
import {
  allocateLightRoutes,
  copiedCount,
  copiedVehicles,
  copyRoute,
  draftCopies,
  dropCopies,
  dropRemoved,
  dropUnchangedCopies,
  hasCopy,
  insertJob,
  insertPiece,
  isEmpty,
  keepCopies,
  MOST_PIECES_IN_A_STEP,
  mirrorPlan,
  opensOrEmpties,
  startEntry,
} from "./routes";

/** A step takes many short strings or a few long ones, of about so many nodes in all at most. */
const MOST_NODES: i32 = 36;
const SHORT_STRING: i32 = 7;
const LONG_STRING: i32 = 12;
/** Of each so many steps, those up to a number place their pieces in one order: see `placingKey`. */
const AT_RANDOM: i32 = 4;
const LONGEST_FIRST: i32 = 7;
const LARGEST_FIRST: i32 = 8;
const FARTHEST_FIRST: i32 = 9;
const TIGHTEST_FIRST: i32 = 10;
const MOST_ABSENT_FIRST: i32 = 14;
/** In a larger fleet a piece is offered to the routes of the nodes nearest its ends, and to all only if it must be placed. */
const MOST_ROUTES_TO_SCAN_ALL: i32 = 12;
const EMPTY_VEHICLES_PER_PIECE: i32 = 2;
/** Keeps a vehicle whose distance is free from taking any detour. */
const LEAST_METRE_COST: f64 = 1e-3;

/** Of a step's change in cost. */
const MOST_ERROR: f64 = 1e-3;
const STEPS_TO_JUDGE_BY: f64 = 200;
const MOST_MISJUDGED: f64 = 0.1;
/** With fewer, priced steps are quick enough, and they reach places that no greedy choice does. */
const LEAST_PIECES_TO_TRUST: i32 = 20;

/** Of the latest steps that seemed to pass. */
let misjudgedShare: f64 = 0;
let isPrepared: bool = false;
let playsDocks: bool = true;
let queue: KeyHeap = new KeyHeap(0);
/** The vehicles in scope: first those with a route. */
let fleet: Ints = newInts(0);
let fleetSize: i32 = 0;
let busyCount: i32 = 0;
let placing: i32 = 0;
/** By vehicle: the last placing that listed it, or NEVER while it is out of scope. */
let listedIn: Ints = newInts(0);
let candidates: Ints = newInts(0);
let candidateTotal: i32 = 0;

/** Of the step so far. */
let costChange: f64 = 0;
let usedChange: i32 = 0;

/** Its tables are made once it is first used. `mayQueue` is false if only the routes' floors can cost anything. */
export function resetLightSearch(mayQueue: bool): void {
  isPrepared = false;
  misjudgedShare = 0;
  playsDocks = mayQueue;
}

export function prepareLightSearch(): void {
  if (isPrepared) return;
  isPrepared = true;
  prepareLightFacts();
  allocateLightRoutes();
  allocateLightPlacement();
  queue = new KeyHeap(MOST_PIECES_IN_A_STEP);
  fleet = newInts(vehicleCount);
  listedIn = newInts(vehicleCount);
  candidates = newInts(vehicleCount + 1);
  allocateNearPieces();
}

export function searchStrings(steps: i32): void {
  if (!isPrepared || openCount + unassignedCount === 0) return;
  if (playsDocks) refreshRecord();
  for (let step = 0; step < steps && !isBatchOver(); step++) {
    if (mirrorPlan()) listFleet();
    beginStep(true);
    if (ruin() && recreate() && dropUnchangedCopies()) judgeCopies();
    dropCopies();
    endStep();
  }
}

function judgeCopies(): void {
  const expectedCost = planCost() + costChange;
  const passes = draftCopies() && judgeDrafts(playsDocks);
  const isAsExpected = passes && Math.abs(planCost() - expectedCost) <= MOST_ERROR * (1 + Math.abs(costChange));
  misjudgedShare += ((isAsExpected ? 0 : 1) - misjudgedShare) / STEPS_TO_JUDGE_BY;
  if (!passes) return;
  const changesFleet = opensOrEmpties();
  keepCopies();
  if (changesFleet) listFleet();
}

/** Whether priced steps could find nothing that light ones miss: no lateness is for sale, and light prices prove right. */
export function lightRoutesSuffice(): bool {
  const isHard = leastLateRate() >= FORBIDDEN;
  return isPrepared && !playsDocks && isHard && pieceCount >= LEAST_PIECES_TO_TRUST && misjudgedShare < MOST_MISJUDGED;
}

/** As `insertByEstimate`, for a problem without queues. It fails too if the piece would make any node late. */
export function insertLightly(piece: i32): bool {
  if (mirrorPlan()) listFleet();
  usedChange = 0;
  findPlace(piece, Infinity);
  if (placeVehicle === NONE) return false;
  place(piece, 1);
  const isPlaced = draftCopies() && priceByFloors() < forbiddenCost();
  if (isPlaced) {
    commitByFloors();
    openPiece(piece);
    keepCopies();
    listFleet();
  }
  dropCopies();
  dropDrafts();
  return isPlaced;
}

function listFleet(): void {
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

function metreCost(vehicle: i32): f64 {
  return metreWeight[vehicle] + LEAST_METRE_COST;
}

function ruin(): bool {
  beginRemoving();
  const longest = oneIn(2) ? SHORT_STRING : LONG_STRING;
  removeStrings(truncate((MOST_NODES as f64) / longest), longest, true);
  if (hasPrices) beginWeighing();
  if (removedCount === 0 || removedCount > MOST_PIECES_IN_A_STEP) return false;
  costChange = 0;
  usedChange = 0;
  for (let index = triedCount; index < removedCount; index++) {
    const vehicle = pieceVehicle[removedPieces[index]];
    if (hasCopy(vehicle)) continue;
    copyRoute(vehicle, removedCount);
    costChange += metreCost(vehicle) * dropRemoved(vehicle) - (isEmpty(vehicle) ? dayWeight[vehicle] : 0);
    usedChange -= isEmpty(vehicle) ? 1 : 0;
  }
  if (hasPrices) costChange += handOverUntried();
  return true;
}

/** Pieces are placed by rising key: `sorting` says which. A job has no length, and goes by its size. */
function placingKey(piece: i32, sorting: i32): f64 {
  const first = firstNodeOf(piece);
  const last = lastNodeOf(piece);
  if (sorting < AT_RANDOM) return randomFraction();
  if (sorting < LONGEST_FIRST && !isJob(piece)) return -metresBetween(nodeFactory[first], nodeFactory[last]);
  if (sorting < LARGEST_FIRST) return -lightWeight[pickupOf(piece)] - nodeQuarters[pickupOf(piece)];
  if (sorting < FARTHEST_FIRST) return -metresBetween(vehicleFactory[pieceVehicle[piece]], nodeFactory[first]);
  if (sorting < TIGHTEST_FIRST) return lightDue[last] - lightRelease[first];
  return -absences[piece];
}

/** Gives up as soon as the step cannot pass, taking it that no insertion saves anything. */
function recreate(): bool {
  const sorting = randomBelow(isEjecting ? MOST_ABSENT_FIRST : TIGHTEST_FIRST);
  queue.clear();
  for (let index = 0; index < removedCount; index++)
    queue.add(removedPieces[index], placingKey(removedPieces[index], sorting));
  let rank = rankOfStep(usedChange);
  for (let left = removedCount; left > 0; left--) {
    const piece = queue.firstItem();
    const usedBefore = usedChange;
    queue.removeFirst();
    findPlace(piece, Math.min(mostForPiece(piece), rank === BETTER ? Infinity : allowedLoss - costChange));
    if (placeVehicle !== NONE) place(piece, left);
    else if (hasPrice(piece)) costChange += handOver(piece);
    else if (mayBeLeftOut(piece)) leaveOut(piece);
    else return false;
    if (placeVehicle === NONE || usedChange !== usedBefore) rank = rankOfStep(usedChange);
    if (rank === WORSE) return false;
  }
  return rank === BETTER || (costChange < allowedLoss && (!playsDocks || Math.abs(costChange) > NOISE));
}

/** The changed routes come first, as they mostly hold a good place, which spares the others a close look. */
function findPlace(piece: i32, limit: f64): void {
  beginPlacing(limit);
  placing++;
  candidateTotal = 0;
  for (let index = 0; index < copiedCount; index++) list(copiedVehicles[index]);
  const isFleetSmall = busyCount <= MOST_ROUTES_TO_SCAN_ALL;
  if (!isFleetSmall) {
    const row = nearPiecesOf(piece);
    for (let rank = 0; rank < NEAR_PIECES; rank++) list(pieceVehicle[nearPieces[row + rank]]);
    countWork(NEAR_PIECES >> 3);
    considerListed(piece);
  }
  if (isFleetSmall || (placeVehicle === NONE && limit === Infinity)) {
    for (let index = 0; index < busyCount; index++) list(fleet[index]);
    countWork(busyCount >> 3);
  }
  const emptyCount = mayUseAnother(usedChange) ? fleetSize - busyCount : 0;
  const first = emptyCount > 0 ? randomBelow(emptyCount) : 0;
  for (let draw = 0; draw < lesser(emptyCount, EMPTY_VEHICLES_PER_PIECE); draw++)
    list(fleet[busyCount + first + draw - (first + draw < emptyCount ? 0 : emptyCount)]);
  considerListed(piece);
}

/** Once for each placing. It has no branch, as none could be foreseen. */
function list(vehicle: i32): void {
  const last = listedIn[vehicle];
  candidates[candidateTotal] = vehicle;
  candidateTotal += last < placing ? 1 : 0;
  listedIn[vehicle] = greater(last, placing);
}

function considerListed(piece: i32): void {
  for (let index = 0; index < candidateTotal; index++) {
    const vehicle = candidates[index];
    const opens = isEmpty(vehicle);
    if (isEquippedFor(vehicle, piece) && (!opens || mayUseAnother(usedChange)))
      considerLightRoute(vehicle, piece, opens ? dayWeight[vehicle] : 0, metreCost(vehicle));
  }
  candidateTotal = 0;
}

function place(piece: i32, piecesLeft: i32): void {
  const vehicle = placeVehicle;
  const start = startEntry[vehicle];
  if (!hasCopy(vehicle)) copyRoute(vehicle, piecesLeft);
  const moved = startEntry[vehicle] - start;
  usedChange += isEmpty(vehicle) ? 1 : 0;
  costChange += placeCost;
  if (isJob(piece)) insertJob(vehicle, piece, pickupAfter + moved);
  else insertPiece(vehicle, piece, pickupAfter + moved, deliveryAfter + moved);
}
