// A day as an environment for learning, in the shape of Gymnasium's `reset` and `step`. Requests and replies are plain JSON.

import { totalsIn } from "../../formats/finished-run.js";
import { factoryIdOf } from "../../formats/json/model-schemas.js";
import { ids, snapshotOf } from "../../formats/json/snapshot-of.js";
import { checkShape, type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import {
  count,
  listOf,
  objectOf,
  oneOf,
  optional,
  orElse,
  type Schema,
  strictObjectOf,
  text,
} from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import { withNotice } from "../../model/notice.js";
import { expectFewFactories } from "../../model/route-table.js";
import type { Plan } from "../../model/state.js";
import { allItemsOf } from "../../model/state-faults.js";
import { settingsShape } from "../../settings/setting-schemas.js";
import { rulesOf, type Settings } from "../../settings/settings.js";
import { Simulation } from "../../simulate/simulation.js";
import type { BuiltInPolicy } from "./library-policy.js";

/** A stop, by ids. */
interface ActionStop {
  readonly factory: string;
  readonly unload: readonly string[];
  readonly load: readonly string[];
  readonly parksUntil?: number;
}

interface StepRequest {
  readonly op: string;
  readonly action: readonly (readonly ActionStop[])[];
}

interface Episode {
  readonly simulation: Simulation;
  readonly adviser: BuiltInPolicy;
  /** As far as rewards have told it. */
  score: number;
}

const SOURCE = "request";
const op = oneOf(["reset", "step", "suggest", "network"]);
const anyRequest = objectOf({ op });
const bareRequest = strictObjectOf({ op });
const resetRequest = strictObjectOf<{ op: string; seed?: number }>({ op, seed: settingsShape("run").seed });

export class Environment {
  private readonly instance: Instance;
  private readonly stepRequest: Schema<StepRequest>;
  private readonly factoryIndexes: ReadonlyMap<string, number>;
  private episode?: Episode;

  /** Each episode takes its suggestions from a fork of `policy`, which has those `settings`. */
  constructor(
    instance: Instance,
    private readonly settings: Settings,
    private readonly policy: BuiltInPolicy,
  ) {
    const { network } = instance;
    this.instance = withNotice(instance, rulesOf(settings));
    this.factoryIndexes = new Map(network.factories.map(({ id }, index) => [id, index]));
    const items = orElse(listOf(text), []);
    // Other keys are passed over, so that a vehicle's destination can stand in a route as it is.
    const stop = objectOf<ActionStop>({
      factory: factoryIdOf(network),
      unload: items,
      load: items,
      parksUntil: optional(count),
    });
    this.stepRequest = strictObjectOf<StepRequest>({ op, action: listOf(listOf(stop)) });
  }

  /** Throws `InputError` or `InvalidPlanError`, and is then as before. */
  answer(request: unknown): object {
    const asked = checkShape(SOURCE, request, anyRequest).op;
    if (asked === "reset") return this.reset(checkShape(SOURCE, request, resetRequest).seed);
    if (asked === "step") return this.step(checkShape(SOURCE, request, this.stepRequest));
    checkShape(SOURCE, request, bareRequest);
    return asked === "suggest" ? this.suggest() : this.network();
  }

  private reset(seed = this.settings.seed): object {
    const simulation = new Simulation(this.instance, { rules: rulesOf(this.settings), seed, keepsPlans: false });
    this.episode = { simulation, adviser: this.policy.fork({ seed }), score: 0 };
    return { observation: observationOf(simulation), info: { score: 0 } };
  }

  private step(request: StepRequest): object {
    const episode = this.runningEpisode();
    const { simulation, score: before } = episode;
    simulation.step(this.planOf(simulation, request), 0);
    const { score, day } = simulation;
    episode.score = score;
    return {
      observation: observationOf(simulation),
      reward: before - score,
      terminated: day !== undefined,
      truncated: false,
      info: day ? totalsIn(day) : { score },
    };
  }

  private suggest(): object {
    const { simulation, adviser } = this.runningEpisode();
    const { factories } = this.instance.network;
    const action = adviser.decide(simulation.state).map((route) =>
      route.map(
        ({ factory, unload, load, parksUntil }): ActionStop => ({
          factory: factories[factory].id,
          unload: ids(unload),
          load: ids(load),
          parksUntil,
        }),
      ),
    );
    return { action };
  }

  private network(): object {
    const { factories, seconds, metres } = this.instance.network;
    expectFewFactories("the reply to network", factories);
    const size = factories.length;
    const rowsOf = (matrix: Int32Array): number[][] =>
      factories.map((_, from) => [...matrix.subarray(from * size, (from + 1) * size)]);
    return { factories, seconds: rowsOf(seconds), metres: rowsOf(metres), rules: rulesOf(this.settings) };
  }

  private runningEpisode(): Episode {
    if (this.episode && !this.episode.simulation.day) return this.episode;
    throw new InputError(`the day ${this.episode ? "is done" : "has not begun"}; send {"op":"reset"}`);
  }

  private planOf({ state }: Simulation, request: StepRequest): Plan {
    const known = new Map(allItemsOf(state).map((item) => [item.id, item]));
    const faults: JsonFault[] = [];
    const itemsAt = (path: JsonFault["path"], given: readonly string[]): Item[] =>
      given.flatMap((id, index) => {
        const item = known.get(id);
        if (!item)
          faults.push({ path: [...path, index], expected: "expected the id of an item that is open or aboard" });
        return item ?? [];
      });
    const plan = request.action.map((route, vehicle) =>
      route.map(({ factory, unload, load, parksUntil }, stop) => ({
        factory: this.factoryIndexes.get(factory) as number,
        unload: itemsAt(["action", vehicle, stop, "unload"], unload),
        load: itemsAt(["action", vehicle, stop, "load"], load),
        ...(parksUntil !== undefined && { parksUntil }),
      })),
    );
    if (faults.length > 0) throw jsonFaultsError(SOURCE, request, faults);
    return plan;
  }
}

/** The live dispatcher's snapshot, and the open items with their sizes. */
function observationOf({ state }: Simulation): object {
  const openItems = state.openItems.map(({ id, order, quarters }) => ({ id, orderId: order.id, quarters }));
  return { ...snapshotOf(state), openItems };
}
