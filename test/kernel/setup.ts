// The tests describe costs as plain `weights` and `anticipation`, which `plain-cost.ts` reads. This tells the kernel.
import { setupOf } from "../../dist/compile/features/all.js";

/** Every listed term and rule as `myopic` sets it, so that one added later needs no line here. */
function neutralSetup(facts) {
  const state = {
    now: 0,
    rules: { distanceWeight: 0, latenessWeight: 0 },
    network: { factories: facts.portCounts.map(() => ({})) },
    vehicles: facts.vehicles.map(() => ({ vehicle: {} })),
  };
  const pieces = { all: [], dimensions: { count: 1 } };
  return setupOf({ facts, state, pieces, factoryOf: [...facts.portCounts.keys()], policy: "myopic" }, {});
}

function anticipationCalls({
  busySecond,
  scarceSecond = 0,
  reserves = [],
  allowsHolds,
  softSecond,
  softSeconds,
  dockPrices,
  standby,
}) {
  const { origins, horizons, stepSeconds, takenChance } = standby;
  return [
    ["guardDestinations", false],
    ["allowHolds", allowsHolds],
    ["setWorkingTime", busySecond, scarceSecond],
    ...reserves.map((weight, vehicle) => ["setReserve", vehicle, weight]),
    ["setSoftDue", softSecond, softSeconds],
    ["setPriceCurve", dockPrices.riseSeconds, dockPrices.fadeSeconds, dockPrices.endsAt],
    ...dockPrices.portSecond.map((price, factory) => ["setDockPrice", factory, price]),
    ["allocateStandby", origins.length, horizons.length, origins[0]?.stepCosts.length ?? 0, stepSeconds, takenChance],
    ...horizons.map((offset, horizon) => ["setStandbyHorizon", horizon, offset]),
    ...origins.flatMap(({ factory, stepCosts }, origin) =>
      stepCosts.map((cost, step) => ["setStandbyStep", origin, factory, step, cost]),
    ),
  ];
}

/** The problem with its `setup`, which ends with `calls`. */
export function withSetup(problem, ...calls) {
  const { weights, anticipation } = problem;
  const setup = [
    ...neutralSetup(problem),
    ["setDistance", weights.metre],
    ["setLateness", weights.lateSecond],
    ["setQueueing", weights.queueSecond],
    ["setIdleVehicle", weights.idleVehicle],
    ...(anticipation ? anticipationCalls(anticipation) : []),
    ...calls,
  ];
  return { ...problem, followsCompetition: true, setup };
}
