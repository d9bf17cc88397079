// Makes the drafts the plan, and knows where each node of the plan is.

import { patchRecord } from "../replay/patch";
import { recordedCost, recordPlan } from "../replay/record";
import { changedLeads, chooseLeads } from "../replay/splits";
import { areDraftsConfirmed } from "../replay/trial";
import { notePlannedRoute } from "../rules/all";
import { isDelivery, pieceOf, vehicleCount } from "../store/problem";
import {
  appendNodes,
  appendSlots,
  clearRoutes,
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  keepDrafts,
  needsRepack,
  refusedCount,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeStandby,
  slotNode,
} from "../store/routes";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { fleetCost, keepFleetCostOfDrafts } from "../terms/all";
import { finishDraft } from "./draft";

export let nodeSlot: Ints = newInts(0);
export let pieceVehicle: Ints = newInts(0);
/** The planned pieces that are not aboard, as of the last `listOpenPieces`. */
export let openPieces: Ints = newInts(0);
export let openCount: i32 = 0;
let openRank: Ints = newInts(0);

let patchesAreAllowed: bool = false;
/** The vehicle of a tentative commit, whose route the next true commit approves with its own; or NONE. */
let tentativeVehicle: i32 = NONE;

/** The plan while the store is repacked: all nodes in a row, and by vehicle where they end. */
let savedNodes: Ints = newInts(0);
let savedEnd: Ints = newInts(0);
let savedHeldUntil: Ints = newInts(0);
let savedStandby: Ints = newInts(0);

export function allocatePlan(vehicles: i32, pieces: i32): void {
  nodeSlot = newInts(2 * pieces);
  pieceVehicle = newInts(pieces);
  openPieces = newInts(pieces);
  openRank = newInts(pieces);
  savedNodes = newInts(2 * pieces);
  savedEnd = newInts(vehicles);
  savedHeldUntil = newInts(vehicles);
  savedStandby = newInts(vehicles);
  tentativeVehicle = NONE;
}

export function planCost(): f64 {
  return recordedCost + fleetCost();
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
  for (let index = 0; index < changedCount; index++) redraft(pieceVehicle[changedLeads[index]]);
  return changedCount > 0;
}

function redraft(vehicle: i32): void {
  const route = committedRoute[vehicle];
  if (draftRoute[vehicle] !== route) return;
  appendSlots(routeFirstSlot[route], routeEndSlot[route]);
  finishDraft(vehicle, routeHeldUntil[route], routeStandby[route]);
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
}

function repack(): void {
  let end = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = committedRoute[vehicle];
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) savedNodes[end++] = slotNode[slot];
    savedEnd[vehicle] = end;
    savedHeldUntil[vehicle] = routeHeldUntil[route];
    savedStandby[vehicle] = routeStandby[route];
  }
  clearRoutes();
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    appendNodes(savedNodes, vehicle === 0 ? 0 : savedEnd[vehicle - 1], savedEnd[vehicle]);
    finishDraft(vehicle, savedHeldUntil[vehicle], savedStandby[vehicle]);
  }
  adoptDrafts();
}

/** Lists them in fleet order and route order, and returns how many there are. */
export function listOpenPieces(): i32 {
  openCount = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = committedRoute[vehicle];
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
      if (isDelivery(slotNode[slot])) continue;
      openRank[pieceOf(slotNode[slot])] = openCount;
      openPieces[openCount++] = pieceOf(slotNode[slot]);
    }
  }
  return openCount;
}

export function isOpen(piece: i32): bool {
  return openRank[piece] < openCount && openPieces[openRank[piece]] === piece;
}
