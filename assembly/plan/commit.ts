// Makes the drafts the plan, and knows where each node of the plan is.
import { isFirstNode, lastNodeOf, pieceCount, pieceOf, vehicleCount } from "../data/problem";
import { patchRecord } from "../docks/patch";
import { addToRecordedCost, recordedCost, recordPlan } from "../docks/record";
import { changedLeads, chooseLeads } from "../docks/splits";
import { areDraftsConfirmed, floorChangeOfDrafts } from "../docks/trial";
import { fleetCost, hasLimits, keepFleetCostOfDrafts, notePlannedRoute } from "../features/all";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  keepDrafts,
  needsRepack,
  refusedCount,
  routeEndSlot,
  routeFirstSlot,
  slotNode,
} from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { BREACH, FORBIDDEN, NONE } from "../target/limits";
import { copyPlan, draftPlanAnew, draftSpelledRoute, newRouteNumbers, spellRoute } from "./plan-copy";
import { givesPiecesUp } from "./scope";

export let nodeSlot: Ints = newInts(0);
export let pieceVehicle: Ints = newInts(0);
/** The planned pieces in scope that are not aboard, as of the last `listOpenPieces`. */
export let openPieces: Ints = newInts(0);
export let openCount: i32 = 0;
let openRank: Ints = newInts(0);

let patchesAreAllowed: bool = false;
/** The vehicle of a tentative commit, whose route the next true commit approves with its own; or NONE. */
let tentativeVehicle: i32 = NONE;

/** The plan while the store is repacked, or a route while it is drafted anew. */
let saved: Ints = newInts(0);
/** Changes with each commit, for caches. */
export let commitCount: i32 = 0;
/** After `commitByFloors`, only the record's cost holds. */
let isRecordStale: bool = false;

export function allocatePlan(): void {
  const pieces = pieceCount;
  nodeSlot = newInts(2 * pieces);
  pieceVehicle = newInts(pieces);
  openPieces = newInts(pieces);
  openRank = newInts(pieces);
  saved = newRouteNumbers();
  isRecordStale = false;
  tentativeVehicle = NONE;
}

export function planCost(): f64 {
  return recordedCost + fleetCost();
}

/** A plan that costs this much has broken a hard time or a limit that the present one keeps. */
export function forbiddenCost(): f64 {
  return hasLimits() ? planCost() + BREACH / 2 : FORBIDDEN;
}

/** The paper's scans need a sorted record, and so must not be run with patches. */
export function allowPatches(areAllowed: bool): void {
  patchesAreAllowed = areAllowed;
}

/** May move every route: no slot, stop or route number outlives it. */
export function commitDrafts(): void {
  approveDrafts();
  if (patchesAreAllowed && draftCount < vehicleCount && !needsRepack()) commitByPatch();
  else commitByRecording();
}

/**
 * For a scan that takes nodes out of one route to try them elsewhere, and so may pass through a plan that a rule refuses.
 * Only drafts that mend such a plan have a price.
 */
export function commitTentatively(): void {
  tentativeVehicle = draftedVehicles[0];
  adoptDrafts();
  if (needsRepack()) repack();
  recordPlan();
  if (!redraftChangedLeads(true)) return;
  adoptDrafts();
  recordPlan();
}

/** Leaves the record outdated, which spares one when the next step is another commit. */
export function commitUnrecorded(): void {
  approveDrafts();
  adoptDrafts();
}

/** For a problem in which no vehicle can queue and no order is split. Any other pricing needs `refreshRecord` first. */
export function commitByFloors(): void {
  approveDrafts();
  addToRecordedCost(floorChangeOfDrafts());
  adoptDrafts();
  if (needsRepack()) repack();
  isRecordStale = true;
}

export function refreshRecord(): void {
  if (isRecordStale) recordPlan();
  isRecordStale = false;
}

function approveDrafts(): void {
  if (refusedCount > 0 || !areDraftsConfirmed()) throw new Error("a draft that a rule refuses was committed");
  for (let index = 0; index < draftCount; index++) {
    notePlannedRoute(draftedVehicles[index], draftRoute[draftedVehicles[index]]);
  }
  if (tentativeVehicle !== NONE) notePlannedRoute(tentativeVehicle, draftRoute[tentativeVehicle]);
  tentativeVehicle = NONE;
}

function commitByRecording(): void {
  adoptDrafts();
  if (needsRepack()) repack();
  recordPlan();
  if (chooseLeads(false) === 0) return;
  repack();
  recordPlan();
}

function commitByPatch(): void {
  patchRecord();
  adoptDrafts();
  if (!redraftChangedLeads(false)) return;
  patchRecord();
  adoptDrafts();
}

function redraftChangedLeads(keepsUnplanned: bool): bool {
  const changedCount = chooseLeads(keepsUnplanned);
  for (let index = 0; index < changedCount; index++) redraft(pieceVehicle[pieceOf(changedLeads[index])]);
  return changedCount > 0;
}

function redraft(vehicle: i32): void {
  const route = committedRoute[vehicle];
  if (draftRoute[vehicle] !== route) return;
  spellRoute(route, saved, 0);
  draftSpelledRoute(vehicle, saved, 0);
}

function adoptDrafts(): void {
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    const route = draftRoute[vehicle];
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
      nodeSlot[slotNode[slot]] = slot;
      pieceVehicle[pieceOf(slotNode[slot])] = vehicle;
    }
  }
  keepFleetCostOfDrafts();
  keepDrafts();
  commitCount = (commitCount + 1) & 0x3fffffff;
}

function repack(): void {
  copyPlan(saved);
  draftPlanAnew(saved);
  adoptDrafts();
}

/** Lists them in fleet order and route order, and returns how many there are. */
export function listOpenPieces(): i32 {
  openCount = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    if (!givesPiecesUp(vehicle)) continue;
    const route = committedRoute[vehicle];
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
      if (isFirstNode(slotNode[slot])) openPiece(pieceOf(slotNode[slot]));
    }
  }
  return openCount;
}

export function isOpen(piece: i32): bool {
  return openRank[piece] < openCount && openPieces[openRank[piece]] === piece;
}

export function openPiece(piece: i32): void {
  openRank[piece] = openCount;
  openPieces[openCount++] = piece;
}

export function closePiece(piece: i32): void {
  if (!isOpen(piece)) return;
  const last = openPieces[--openCount];
  openPieces[openRank[piece]] = last;
  openRank[last] = openRank[piece];
}

export function isPlanned(piece: i32): bool {
  const route = committedRoute[pieceVehicle[piece]];
  const node = lastNodeOf(piece);
  const slot = nodeSlot[node];
  return slot >= routeFirstSlot[route] && slot < routeEndSlot[route] && slotNode[slot] === node;
}
