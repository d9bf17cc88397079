// String removal and reinsertion on light routes. A step costs little, and only one that seems to pass is drafted.
import { KeyHeap } from "../../data/key-heap";
import {
  firstNodeOf,
  isJob,
  lastNodeOf,
  nodeFactory,
  nodeQuarters,
  pickupOf,
  vehicleFactory,
} from "../../data/problem";
import { metresBetween } from "../../data/travel";
import { priceByFloors } from "../../docks/trial";
import { hasPrice, hasPrices } from "../../features/haulier";
import { dayWeight } from "../../features/vehicle-costs";
import {
  commitByFloors,
  forbiddenCost,
  openCount,
  openPiece,
  pieceVehicle,
  planCost,
  refreshRecord,
} from "../../plan/commit";
import { dropDrafts } from "../../route/store";
import { truncate } from "../../target/arrays";
import { NONE } from "../../target/limits";
import { oneIn, randomBelow, randomFraction } from "../random";
import { BETTER, isEjecting, rankOfStep, WORSE } from "../rank";
import { beginRemoving, removedCount, removedPieces } from "../removed";
import { allowedLoss, beginStep, endStep, isBatchOver, judgeDrafts, NOISE } from "../step";
import { removeStrings } from "../strings";
import { absences, leaveOut, mayBeLeftOut, triedCount, unassignedCount } from "../unassigned";
import { beginWeighing, handOver, handOverUntried, mostForPiece } from "../weighing";
import { allocateCandidates, findPlace, listFleet } from "./candidates";
import { deliveryAfter, pickupAfter } from "./choice";
import { lightDue, lightRelease, lightWeight, metreCost, prepareLightFacts } from "./facts";
import { allocateLightPlacement, placeCost, placeVehicle } from "./placement";
import {
  allocateLightRoutes,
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
import { areLightPricesTrusted, forgetMisjudged, noteJudgement } from "./trust";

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

let isPrepared: bool = false;
let playsDocks: bool = true;
let queue: KeyHeap = new KeyHeap(0);

/** Of the step so far. */
let costChange: f64 = 0;
let usedChange: i32 = 0;

/** Its tables are made once it is first used. `mayQueue` is false if only the routes' floors can cost anything. */
export function resetLightSearch(mayQueue: bool): void {
  isPrepared = false;
  forgetMisjudged();
  playsDocks = mayQueue;
}

export function prepareLightSearch(): void {
  if (isPrepared) return;
  isPrepared = true;
  prepareLightFacts();
  allocateLightRoutes();
  allocateLightPlacement();
  allocateCandidates();
  queue = new KeyHeap(MOST_PIECES_IN_A_STEP);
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
  const before = planCost();
  const passes = draftCopies() && judgeDrafts(playsDocks);
  noteJudgement(costChange, passes ? planCost() - before : Infinity);
  if (!passes) return;
  const changesFleet = opensOrEmpties();
  keepCopies();
  if (changesFleet) listFleet();
}

export function lightRoutesSuffice(): bool {
  return isPrepared && !playsDocks && areLightPricesTrusted();
}

/** As `insertByEstimate`, for a problem without queues. It fails too if the piece would make any node late. */
export function insertLightly(piece: i32): bool {
  if (mirrorPlan()) listFleet();
  usedChange = 0;
  findPlace(piece, usedChange, Infinity, true);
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
    costChange += metreCost[vehicle] * dropRemoved(vehicle) - (isEmpty(vehicle) ? dayWeight[vehicle] : 0);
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
    findPlace(
      piece,
      usedChange,
      Math.min(mostForPiece(piece), rank === BETTER ? Infinity : allowedLoss - costChange),
      false,
    );
    if (placeVehicle !== NONE) place(piece, left);
    else if (hasPrice(piece)) costChange += handOver(piece);
    else if (mayBeLeftOut(piece)) leaveOut(piece);
    else return false;
    if (placeVehicle === NONE || usedChange !== usedBefore) rank = rankOfStep(usedChange);
    if (rank === WORSE) return false;
  }
  return rank === BETTER || (costChange < allowedLoss && (!playsDocks || Math.abs(costChange) > NOISE));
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
