// Answers `/v1/dispatch` and `/v1/quote` in a worker. All that it keeps between requests only saves time.

import type { Engine } from "../engine/engine.js";
import { checkShape } from "../json/json-shape.js";
import { satisfying } from "../json/schemas.js";
import { createEngine, threadsOf } from "../planners/create-policy.js";
import { MemoryFormat, NO_PAST, type Past } from "../planners/live/dispatcher-memory.js";
import { type DispatcherSettings, type LiveSettings, resolveLiveSettings } from "../planners/live/live-settings.js";
import type { Quote } from "../planners/live/plan-data.js";
import type { Planning } from "../planners/live/plan-in-seconds.js";
import { planSnapshot } from "../planners/live/plan-snapshot.js";
import { quoteOrder } from "../planners/live/quote.js";
import { isParameter, parametersWhere, policyTakes } from "../settings/parameters.js";
import type { Settings } from "../settings/settings.js";
import { takesTraining } from "../settings/settings.js";
import type { DispatchAnswer } from "./answer-schemas.js";
import type { WorkerSetup } from "./job.js";
import { REQUEST, refuseHugeAnswer } from "./json-body.js";
import { MEGABYTE } from "./limits.js";
import {
  type DispatchRequest,
  type LiveRequestSchemas,
  liveRequestSchemas,
  type RequestSettings,
} from "./request-schemas.js";

const MOST_SETTINGS_KEPT = 32;
/** A kernel's memory never shrinks, so one that a large snapshot has grown past this is let go. */
const MOST_KERNEL_BYTES_KEPT = 64 * MEGABYTE;

const uncopiedObject = satisfying("an object", (value) => typeof value === "object" && value !== null);

export class DispatchDesk {
  private readonly schemas: LiveRequestSchemas;
  private readonly format: MemoryFormat;
  private readonly keptSettings = new Map<string, LiveSettings>();
  private kept?: { readonly kind: string; readonly engine: Engine };

  constructor(private readonly setup: WorkerSetup) {
    this.schemas = liveRequestSchemas(setup.limits, uncopiedObject, uncopiedObject, uncopiedObject);
    this.format = new MemoryFormat(setup.network);
  }

  async prepare(): Promise<void> {
    await this.engineFor(this.setup.defaults);
  }

  answer(request: unknown, startedAt: number): Promise<DispatchAnswer> {
    const checked = checkShape(REQUEST, request, this.schemas.dispatch);
    return this.work(checked, (planning, past) => {
      const planned = planSnapshot(planning, checked.snapshot, past, startedAt);
      return { ...planned.plan, memory: this.format.store(planned.past) };
    });
  }

  quote(request: unknown, startedAt: number): Promise<Quote<number | string>> {
    const checked = checkShape(REQUEST, request, this.schemas.quote);
    return this.work(checked, (planning, past) =>
      quoteOrder(planning, checked.snapshot, checked.order, past, startedAt),
    );
  }

  private async work<Answer>(
    { snapshot, memory, settings: asked }: DispatchRequest,
    answerWith: (planning: Planning, past: Past) => Answer,
  ): Promise<Answer> {
    refuseHugeAnswer((snapshot as { orders?: unknown }).orders, this.setup.limits);
    const settings = this.settingsFor(asked ?? {});
    const stored = memory ?? this.setup.memory;
    const past = stored ? this.format.open(stored) : NO_PAST;
    const engine = await this.engineFor(settings.policy);
    try {
      const answer = answerWith({ engine, network: this.setup.network, settings }, past);
      if (engine.memoryBytes > MOST_KERNEL_BYTES_KEPT) this.dropEngine();
      return answer;
    } catch (error) {
      // It may have stopped in the middle of a step.
      if (engine.problem) this.dropEngine();
      throw error;
    }
  }

  /** Checking a trained file and loading a time zone take milliseconds. */
  private settingsFor(asked: RequestSettings): LiveSettings {
    const { defaults, network } = this.setup;
    const key = JSON.stringify(asked);
    const settings = this.keptSettings.get(key) ?? resolveLiveSettings(dispatchSettings(defaults, asked), network);
    if (this.keptSettings.size >= MOST_SETTINGS_KEPT) this.keptSettings.clear();
    this.keptSettings.set(key, settings);
    return settings;
  }

  private async engineFor(settings: Settings): Promise<Engine> {
    const threads = threadsOf(settings);
    const kind = `${settings.engine} ${threads}`;
    if (this.kept?.kind !== kind) this.dropEngine();
    this.kept ??= { kind, engine: await createEngine(settings.engine, threads) };
    return this.kept.engine;
  }

  private dropEngine(): void {
    this.kept?.engine.close();
    this.kept = undefined;
  }
}

/** A request for another policy gets only those of the server's parameters that its policy takes. */
function dispatchSettings(server: DispatcherSettings, asked: RequestSettings): DispatcherSettings {
  const { policy = server.policy } = asked;
  const taken = parametersWhere(server.parameters, (name) => !isParameter(name) || policyTakes(policy, name));
  const trained = takesTraining(policy) ? server.trained : undefined;
  return { ...server, ...asked, parameters: { ...taken, ...asked.parameters }, trained };
}
