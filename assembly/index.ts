// The kernel's whole interface. Only numbers and tables of them cross it; `src/engine/load.ts` shows the order of the calls.
import { clearClocks } from "./data/clocks";
import { allocatePortCounts } from "./data/ports";
import { allocateProblem } from "./data/problem";
import { allocateTravel } from "./data/travel";
import { allocateAgenda } from "./docks/agenda";
import { allocateArrivals } from "./docks/arrivals";
import { allocateDisturbedDocks } from "./docks/disturbed-docks";
import { allocateDivertedVehicles } from "./docks/diverted-vehicles";
import { allocatePatch } from "./docks/patch";
import { allocateRecord } from "./docks/record";
import { allocateRideTimes } from "./docks/ride-times";
import { allocateSplits } from "./docks/splits";
import { allocateSurcharge } from "./docks/surcharge";
import { clearFeatures } from "./features/all";
import { allocateBlockExchange } from "./paper/block-exchange";
import { allocateBystanders } from "./paper/bounds/bystanders";
import { allocateEventFacts } from "./paper/bounds/event-facts";
import { allocateParts } from "./paper/bounds/parts";
import { allocateRelief } from "./paper/bounds/relief";
import { allocateRun } from "./paper/bounds/run";
import { allocateSketch } from "./paper/bounds/sketch";
import { allocateSketchReplay } from "./paper/bounds/sketch-replay";
import { allocateTimeIndex } from "./paper/bounds/time-index";
import { allocateInsertion } from "./paper/insertion";
import { allocateRelocation } from "./paper/relocation";
import { allocatePlan } from "./plan/commit";
import { allocateReadOut } from "./plan/read-out";
import { allocateScope } from "./plan/scope";
import { allocateKeptNights, findWeeks } from "./route/kept-nights";
import { allocateLateLoading } from "./route/late-loading";
import { allocateParking } from "./route/parking";
import { allocatePostponing } from "./route/postpone";
import { allocateStartTimes } from "./route/start-times";
import { allocateRoutes } from "./route/store";
import { measureTies } from "./route/ties";
import { allocateWriter } from "./route/writer";
import { allocateAppraisals } from "./search/appraisal";
import { allocateBest } from "./search/best";
import { allocateBundle } from "./search/bundle";
import { allocateDockProfile } from "./search/dock-profile";
import { allocateEstimates } from "./search/estimates";
import { resetLightSearch } from "./search/light/recreate";
import { allocateNeighbours } from "./search/neighbours";
import { allocatePlacement } from "./search/placement";
import { allocatePlaces } from "./search/places";
import { rankVehicles } from "./search/rank";
import { allocateRemoved } from "./search/removed";
import { resetSteps } from "./search/step";
import { allocateStrings } from "./search/strings";
import { allocateUnassigned } from "./search/unassigned";
import { freeArrays } from "./target/arrays";

export {
  candidateCount,
  evaluationCount,
  improvementCount,
  isTimeUp,
  setTimeLeft,
  takeUphillCost,
  uphillCount,
  workDone,
} from "./budget";
export { allocateCalendars, setCalendar, setPeriod } from "./data/calendars";
export { findLeads } from "./data/leads";
export { allocatePorts, occupyPort, setPortCount } from "./data/ports";
export {
  isFirstNode,
  makeJob,
  placeVehicleAt,
  setDocking,
  setDurations,
  setNode,
  setPiece,
  setVehicle,
} from "./data/problem";
export {
  allocateTraffic,
  legMetresTable,
  legSecondsTable,
  otherLegsTable,
  roundTravelUp,
  setOwnLegs,
  setSpeed,
  setTraffic,
} from "./data/travel";
export { recordPlan } from "./docks/record";
export { priceDrafts } from "./docks/trial";
export * from "./features/all";
export { bestPosition, bestSecondPosition, bestTarget } from "./paper/best-move";
export { applyBlockExchange, scanBlockExchange } from "./paper/block-exchange";
export { applyInsertion, scanInsertion } from "./paper/insertion";
export { applyRelocateBlock, scanRelocateBlock } from "./paper/relocate-block";
export { applyRelocateBridge, scanRelocateBridge } from "./paper/relocate-bridge";
export { endScans } from "./paper/relocation";
export { allowPatches, commitDrafts, isPlanned, listOpenPieces, planCost } from "./plan/commit";
export { allocateMoves, movesTable, priceGivenDrafts, priceMove } from "./plan/given-moves";
export {
  draftFloor,
  drivingCost,
  keepsHardTimes,
  overtimeSecondsOf,
  routeCount,
  spellRoutes,
  stopCount,
} from "./plan/read-out";
export { excludeVehicle, resetScope, settleVehicle } from "./plan/scope";
export { finishGivenDraft, finishStatedDraft } from "./route/draft";
export { appendActivity, appendNode, beginDraft, beginStatedDraft, handleNode } from "./route/outline";
export { clearRoutes, dropDrafts } from "./route/store";
export { bestPlanCost, bestUnassignedCount, bestUnassignedWorth, bestUsedCount, spellBestRoutes } from "./search/best";
export { handOverWhatPays, weighOrder } from "./search/hand-over";
export { insertLightly, lightRoutesSuffice, prepareLightSearch, searchStrings } from "./search/light/recreate";
export { nearbyVehiclesTable } from "./search/neighbours";
export { setSeed } from "./search/random";
export { countUsed, rankVehicles, setGoal } from "./search/rank";
export { insertByEstimate, searchGroups, searchPricedStrings, setBundleRoom } from "./search/recreate";
export { beginRound, endRound, restoreBest } from "./search/round";
export { searchBlocks, searchTails } from "./search/span-moves";
export { isSearchOver, limitBatch, setTemperature, setWantedWorth, takeGain } from "./search/step";
export { handedOverPieceCount, listUnassigned, setWorth, unassignedPieceCount } from "./search/unassigned";
export { searchHolds, searchStandby } from "./search/waiting-moves";

/**
 * Forgets the last problem and sizes what prices a plan for the next. Nothing is allocated in search.
 * `spareStops` are for the stops of stated routes that handle nothing.
 */
export function allocate(
  factories: i32,
  places: i32,
  vehicles: i32,
  pieces: i32,
  isCompetition: bool,
  spareStops: i32,
): void {
  freeArrays();
  allocateProblem(factories, places, vehicles, pieces, isCompetition, spareStops);
  allocateTravel();
  allocatePortCounts();
  clearClocks();
  clearFeatures();
  measureTies();
  allocateRoutes();
  allocateWriter();
  allocateParking();
  allocateStartTimes();
  allocateKeptNights();
  allocatePostponing();
  allocateLateLoading();
  allocateSplits();
  allocateRideTimes();
  allocateArrivals();
  allocateSurcharge();
  allocateRecord();
  allocateAgenda();
  allocateDisturbedDocks();
  allocateDivertedVehicles();
  allocatePatch();
  allocatePlan();
  allocateScope();
  allocateReadOut();
}

/** Sizes what only the exhaustive scans need. */
export function allocateScans(): void {
  allocateParts();
  allocateSketch();
  allocateSketchReplay();
  allocateBystanders();
  allocateEventFacts();
  allocateTimeIndex();
  allocateRelief();
  allocateRun();
  allocateInsertion();
  allocateRelocation();
  allocateBlockExchange();
}

/** Sizes what only the randomised search needs. Each factory knows its `nearby` nearest vehicles. */
export function allocateSearch(nearby: i32, mayQueue: bool): void {
  allocateAppraisals();
  allocatePlacement();
  allocateEstimates();
  allocateDockProfile();
  allocateNeighbours(nearby);
  allocateBundle();
  allocateRemoved();
  allocateUnassigned();
  allocateBest();
  allocatePlaces();
  findWeeks();
  allocateStrings();
  resetLightSearch(mayQueue);
  rankVehicles(false);
  resetSteps();
}
