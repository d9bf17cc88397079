// The kernel's whole interface. Only numbers cross it; `src/engine/load.ts` shows the order of the calls.
import { allocateAgenda } from "./cost/agenda";
import { allocateArrivals } from "./cost/arrivals";
import { allocatePatch } from "./cost/patch";
import { allocatePortCounts } from "./cost/ports";
import { allocateRecord } from "./cost/record";
import { allocateSplits } from "./cost/splits";
import { allocateTrial } from "./cost/trial";
import { allocatePrices } from "./cost/weights";
import { allocatePlan } from "./plan/commit";
import { allocateRoutes, slotCapacity } from "./plan/routes";
import { allocateProblem, vehicleCount } from "./problem";
import { allocateRelocation } from "./scan/relocation";
import { allocateRunBound } from "./scan/run-bound";
import { allocateAppraisals } from "./search/appraisal";
import { allocateDockProfile } from "./search/dock-profile";
import { allocateNeighbours } from "./search/neighbours";
import { allocateBundle } from "./search/placement";
import { allocateRuin } from "./search/ruin";
import { freeArrays } from "./target/arrays";

export { candidateCount, evaluationCount, improvementCount, isTimeUp, setTimeLeft, workDone } from "./budget";
export { allocatePorts, occupyPort, setPortCount } from "./cost/ports";
export { recordPlan } from "./cost/record";
export { findSplits } from "./cost/splits";
export { allocateStandby, setStandbyHorizon, setStandbyStep } from "./cost/standby";
export { priceDrafts } from "./cost/trial";
export { setPortPrice, setPriceCurve, setSoftDue, setWeights } from "./cost/weights";
export { allowPatches, commitDrafts, listOpenPieces, planCost } from "./plan/commit";
export { allowHolds, appendNode, finishDraft } from "./plan/draft";
export { heldUntilOf, nodeCountOf, nodeOf, standbyOf } from "./plan/read-out";
export { clearRoutes, dropDrafts } from "./plan/routes";
export { setDurations, setLeg, setPiece, setVehicle } from "./problem";
export { bestPosition, bestSecondPosition, bestTarget } from "./scan/best-move";
export { applyBlockExchange, scanBlockExchange } from "./scan/block-exchange";
export { applyInsertion, scanInsertion } from "./scan/insertion";
export { applyRelocateBlock, scanRelocateBlock } from "./scan/relocate-block";
export { applyRelocateBridge, scanRelocateBridge } from "./scan/relocate-bridge";
export { searchBlocks, searchTails } from "./search/lifo-moves";
export { setNearbyVehicle } from "./search/neighbours";
export { setSeed } from "./search/random";
export { insertByEstimate, searchRuinAndRecreate } from "./search/recreate";
export { setTemperature } from "./search/step";
export { searchHolds, searchStandby } from "./search/waiting-moves";

/** Forgets the last problem and sizes every array for the next. Nothing is allocated in search. */
export function allocate(factories: i32, places: i32, vehicles: i32, pieces: i32): void {
  const mostEvents = 2 * pieces + vehicles;
  freeArrays();
  allocateProblem(factories, places, vehicles, pieces);
  allocatePrices(factories);
  allocatePortCounts(factories);
  allocateSplits(pieces);
  allocateArrivals(vehicles);
  allocateRoutes(vehicles, pieces);
  allocateRecord(factories, vehicles, mostEvents);
  allocateAgenda(mostEvents);
  allocateTrial(factories, vehicles);
  allocatePatch(vehicles, mostEvents);
  allocatePlan(vehicles, pieces);
  allocateRelocation(pieces);
  allocateRunBound(pieces);
}

/** Sizes what only the search of `anticipate` needs. Each factory knows its `nearby` nearest vehicles. */
export function allocateSearch(factories: i32, pieces: i32, nearby: i32): void {
  allocateAppraisals(slotCapacity);
  allocateDockProfile(factories);
  allocateNeighbours(factories, nearby, 2 * pieces + vehicleCount);
  allocateBundle(pieces);
  allocateRuin(pieces);
}
