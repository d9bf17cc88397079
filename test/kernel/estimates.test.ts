// Where no one queues, an estimate for a place is held against the exact price of the draft with the bundle there.

import { expect, test } from "vitest";
import { setupOf } from "../../dist/compile/features/all.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { nearbyVehiclesOf } from "../../dist/planners/anticipate/nearby.js";
import { randomJobDay } from "../support/job-days.js";
import { randomPlantDay } from "../support/plant-days.js";
import { randomDay } from "../support/small-days.js";
import { randomTourDay } from "../support/tour-days.js";
import { alteredEngine } from "./altered-kernel.js";
import { epochsOf } from "./plant-epochs.js";

const DAYS = Number(process.env.PLANT_DAYS ?? 12);

let onEstimate = (_estimate: number, _exact: number, _hasChoices: boolean) => {};
const engine = await alteredEngine(
  /search.bundle/,
  (source) => `
    import * as problem from "../data/problem";
    import * as shifts from "../features/shifts";
    import * as costs from "../features/vehicle-costs";
    import * as row from "../route/activities";
    import * as store from "../route/store";
    // An estimate keeps a route's rests, stops and hold, and a draft chooses them anew.
    function hasChoices(vehicle, route) {
      const readyAt = problem.vehicleReadyAt[vehicle];
      const dayEnd = Math.min(shifts.shiftEndAt(vehicle, readyAt), shifts.nextShiftStart(vehicle, readyAt));
      const stops = [];
      for (let stop = store.firstStopOf(route); stop < store.routeEnd[route]; stop = row.stopAfter(stop)) stops.push(stop);
      const isDivided = stops.some((stop, index) => row.placeOf(stop) === row.placeOf(stops[index - 1] ?? stop) && index > 0 && row.releaseOf(stop) > 0);
      const pauses = (stop) => row.joiningOf(stop) > row.arrivalOf(stop) || row.kindOf(stop - 1) === row.PARK;
      const mayBePostponed = costs.isPaidByTheHour(vehicle) && stops.some(pauses);
      // A day known in advance has releases far ahead, and a draft may make one stop of what an estimate takes for two.
      const isJoined = (stop) => row.endSlotOf(stop) - row.firstSlotOf(stop) > 1 && pauses(stop);
      if (problem.hasJobs && stops.some(isJoined)) return true;
      return row.leavingOf(store.routeEnd[route]) > dayEnd || isDivided || mayBePostponed || store.routeHeldUntil[route] > 0;
    }
    ${source.replace(
      "outlineWithBundle(best);",
      `outlineWithBundle(best);
      const exact = floorOfOutline(routeHeldUntil[route]) - routeFloor[route];
      // A place that was drawn blindly has no estimate.
      if (bestEstimate !== 0) hook(best.cost, exact, hasChoices(best.vehicle, route) || hasChoices(best.vehicle, store.routeTop));
      outlineWithBundle(best);`,
    )}`,
  (...figures) => onEstimate(...figures),
);

/** With a port for every vehicle, and every piece an order of its own, whose lateness no other piece can hide. */
function withoutQueues(facts) {
  const portCounts = facts.portCounts.map(() => facts.vehicles.length);
  return {
    ...facts,
    portCounts,
    occupiedPorts: [],
    pieces: facts.pieces.map((piece, sibling) => ({ ...piece, sibling })),
  };
}

test.each([
  ["the competition's rules", (seed: number) => ({ instance: randomDay(seed), rules: COMPETITION_RULES }), DAYS],
  ["a plant's rules", (seed: number) => randomPlantDay(seed, { mixedLoads: true }), DAYS],
  ["limits on distance", (seed: number) => randomPlantDay(seed, { mixedLoads: true, distanceLimits: true }), DAYS / 4],
  ["a plant's rules with jobs", randomJobDay, 2 * DAYS],
  ["tours, profiles and setups", randomTourDay, DAYS],
])("under %s, an estimate equals the exact price, and mostly where a draft has choices", async (_, dayOf, days) => {
  const counts = { plain: 0, equalWithChoices: 0, unequal: 0 };
  for (let seed = 1; seed <= days; seed++) {
    for await (const { epoch, start } of epochsOf(dayOf(seed), seed)) {
      const facts = withoutQueues(epoch.facts);
      const setup = [...setupOf({ ...epoch, policy: "anticipate" }, { lateCommitment: 1 }), ["setSoftDue", 128, 3600]];
      const search = { nearbyVehicles: nearbyVehiclesOf(facts), patchesRecord: false, bundleQuarters: 60 };
      onEstimate = (estimate, exact, hasChoices) => {
        const isEqual = Math.abs(estimate - exact) < 1e-3;
        if (!isEqual && !hasChoices) expect(estimate, `day ${seed} at ${epoch.state.now}`).toBe(exact);
        counts[hasChoices ? (isEqual ? "equalWithChoices" : "unequal") : "plain"]++;
      };
      for (const piece of engine.load({ ...facts, setup, search }, start.routes).concat(start.unplanned))
        engine.insertByEstimate(piece);
      engine.search({ seed, work: 3000, temperature: 1e4 * facts.unitsPerPoint });
    }
  }
  expect(counts.plain).toBeGreaterThan(([randomJobDay, randomTourDay].includes(dayOf) ? 4 : 10) * days);
  expect(counts.unequal).toBeLessThanOrEqual(counts.equalWithChoices / 4);
});
