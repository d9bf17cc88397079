// The evaluator's face to a caller in JavaScript: it checks all that comes in, and copies all that goes in or out.

import type { KernelBuild } from "../../engine/kernel.js";
import { borrowKernel } from "../../engine/kernel-pool.js";
import { planSchema, routeSchema } from "../../formats/json/check-call.js";
import { checkState } from "../../formats/json/check-state.js";
import { checkShape } from "../../json/json-shape.js";
import { anyNumber, count, listOf, oneOf, optional, strictObjectOf } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import { mixSeed } from "../../model/random.js";
import type { State } from "../../model/state.js";
import {
  expectNamedRules,
  expectSuitedTraining,
  namedRules,
  resolveBeforeNetwork,
} from "../../settings/given-settings.js";
import { inRange } from "../../settings/parameters.js";
import { resolveSettings, type Settings } from "../../settings/settings.js";
import { BUILDS } from "../create-policy.js";
import type { Evaluator, ImproveOptions, RouteChange } from "./evaluator.js";
import { checkBatch } from "./flat-moves.js";
import { OPERATOR_NAMES } from "./improve.js";
import { Layouts } from "./layout.js";
import { nodesOf } from "./nodes.js";
import { Workbench } from "./workbench.js";

const changesSchema = listOf(strictObjectOf<RouteChange>({ vehicle: count, route: routeSchema }));
const improveSchema = strictObjectOf<ImproveOptions>({
  operators: optional(listOf(oneOf(OPERATOR_NAMES))),
  effort: optional(anyNumber),
  seed: optional(anyNumber),
});

/** The kernel, with the cost terms that the settings' policy has in this state. */
export async function createEvaluator(state: State, settings: Partial<Settings> = {}): Promise<Evaluator> {
  return openEvaluator(state, settings);
}

/** Tests name a `build` that no engine stands for. */
export async function openEvaluator(
  givenState: State,
  given: Partial<Settings>,
  build?: KernelBuild,
): Promise<Evaluator> {
  const state = checkState(givenState);
  const settings = resolveBeforeNetwork(given);
  expectNamedRules(namedRules(given), state.rules, "an evaluator takes the rules from its state");
  expectSuitedTraining(settings, state.network, state.rules);
  const layouts = new Layouts(state, settings);
  const shared = await borrowKernel(build ?? BUILDS[settings.engine]);
  let bench: Workbench | undefined = new Workbench(layouts, shared);
  const { meter } = bench.engine;
  let searches = 0;

  function open(): Workbench {
    if (!bench) throw new InputError("the evaluator is closed");
    return bench;
  }

  const expectIndex = (what: string, index: number, length: number): number =>
    inRange(what, index, { least: 0, most: length - 1, whole: true });
  const nodeCount = (): number => 2 * open().held.layout.epoch.pieces.all.length;

  return {
    setPlan: (plan) => open().setPlan(checkShape("plan", plan, planSchema)),
    costWith(givenChanges) {
      const changes = checkShape("changes", givenChanges, changesSchema);
      for (const [index, { vehicle }] of changes.entries())
        expectIndex(`changes[${index}].vehicle`, vehicle, state.vehicles.length);
      expectNoRepeat(
        "vehicle",
        changes.map(({ vehicle }) => vehicle),
      );
      return open().costWith(changes);
    },
    improve(options = {}) {
      const { operators, ...chosen } = checkShape("options", options, improveSchema);
      const { effort, seed } = resolveSettings({ effort: chosen.effort ?? settings.effort, seed: chosen.seed });
      // Without a seed of its own, each call goes another way, as a caller in a loop would wish.
      open().improve({
        operators,
        effort,
        seed: chosen.seed === undefined ? mixSeed(settings.seed, searches++) : seed,
      });
      return open().held.plan.map((route) =>
        route.map((stop) => ({ ...stop, unload: [...stop.unload], load: [...stop.load] })),
      );
    },
    profile: () => meter.profile.map((counters) => ({ ...counters })),
    flatPlan() {
      const { layout, plan } = open().held;
      return {
        pieces: layout.epoch.pieces.all.map(({ items }) => [...items]),
        routes: plan.map((route, vehicle) => Int32Array.from(nodesOf(layout, vehicle, route))),
      };
    },
    costsWith: (moves) => open().costsWith(checkBatch(moves, state.vehicles.length, nodeCount())),
    routeOf(vehicle, givenNodes) {
      expectIndex("vehicle", vehicle, state.vehicles.length);
      if (typeof givenNodes !== "object" || !(givenNodes?.length <= nodeCount()))
        throw new InputError(`expected the nodes as a list of at most ${nodeCount()}`);
      const nodes = Array.from(givenNodes, (node, index) => expectIndex(`nodes[${index}]`, node, nodeCount()));
      expectNoRepeat("node", nodes);
      return open().routeOf(vehicle, nodes);
    },
    close() {
      if (bench) shared.users--;
      bench = undefined;
    },
  };
}

function expectNoRepeat(what: string, numbers: readonly number[]): void {
  const seen = new Set<number>();
  for (const number of numbers) {
    if (seen.has(number)) throw new InputError(`${what} ${number} is named twice`);
    seen.add(number);
  }
}
