import { carryOver } from "../../dist/compile/carry-over.js";
import { buildEpoch } from "../../dist/compile/epoch.js";
import { cutPieces } from "../../dist/compile/pieces.js";
import { cutIntoLoads } from "../../dist/compile/splitting.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { isJob } from "../../dist/model/order.js";
import { createPolicy } from "../../dist/planners/create-policy.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { World } from "../../dist/simulate/world.js";

/** The one epoch of a day with jobs, cut to a few orders. */
function* jobEpochsOf({ instance, rules }) {
  const { state } = new World(knownInAdvance({ ...instance, orders: instance.orders.slice(0, 9) }), rules, true);
  const pieces = cutPieces(state, EMPTY_MEMORY, cutIntoLoads);
  if (pieces.openCount > 0) yield { epoch: buildEpoch(state, pieces), start: carryOver(state, pieces, EMPTY_MEMORY) };
}

/** Some epochs with a few open pieces, of a day that `myopic` dispatches. */
export async function* epochsOf({ instance, rules }, seed: number) {
  if (instance.orders.some(isJob)) return yield* jobEpochsOf({ instance, rules });
  const world = new World(instance, rules);
  const policy = await createPolicy(resolveSettings({ policy: "myopic", threads: 1, parameters: rules }));
  for (let number = 0; !world.isLastEpoch && number < 200; number++) {
    const { state } = world;
    const pieces = cutPieces(state, policy.memory, cutIntoLoads);
    if (pieces.openCount > 0 && pieces.openCount < 9 && (number + seed) % 11 === 0)
      yield { epoch: buildEpoch(state, pieces), start: carryOver(state, pieces, policy.memory) };
    world.advance(policy.decide(state));
  }
}
