// Answers `/v1/solve` in a worker.

import { buildInstance } from "../formats/json/instance-data.js";
import { withTraffic } from "../formats/json/traffic-schema.js";
import { checkShape } from "../json/json-shape.js";
import type { Schema } from "../json/schemas.js";
import { underLaw } from "../model/legal-hours.js";
import type { DispatcherSettings } from "../planners/live/live-settings.js";
import type { SolveSettings } from "../planners/solve/settings.js";
import { solve } from "../planners/solve/solve.js";
import { declaredIn } from "../settings/declared.js";
import { isRule, parametersWhere } from "../settings/parameters.js";
import type { SolveAnswer } from "./answer-schemas.js";
import type { WorkerSetup } from "./job.js";
import { REQUEST, refuseHugeAnswer } from "./json-body.js";
import { type SolveRequest, solveRequestSchema } from "./request-schemas.js";

export class SolveDesk {
  private readonly schema: Schema<SolveRequest>;

  constructor(private readonly setup: WorkerSetup) {
    this.schema = solveRequestSchema(setup.limits, setup.network);
  }

  async answer(request: unknown, startedAt: number): Promise<SolveAnswer> {
    const { defaults, limits } = this.setup;
    const {
      vehicles,
      orders,
      settings: asked,
      firstDay,
      timeZone = firstDay && defaults.timeZone,
      startsAt,
      traffic,
      drivingRules = defaults.drivingRules,
    } = checkShape(REQUEST, request, this.schema);
    refuseHugeAnswer(orders, limits);
    const network = withTraffic(this.setup.network, traffic, REQUEST);
    const fleet = underLaw(vehicles, drivingRules);
    const instance = buildInstance({ name: REQUEST, network, firstDay, timeZone, startsAt, vehicles: fleet, orders });
    const settings = solveSettings(defaults, asked ?? {});
    // Given as `seconds`, the limit would pace the search by the clock, and the plan would not be repeatable.
    const timeUp = new AbortController();
    const left = startedAt + 1000 * limits.timeLimitSeconds - performance.now();
    const timer = settings.seconds === undefined ? setTimeout(() => timeUp.abort(), Math.max(0, left)) : undefined;
    try {
      const solved = await solve(instance, settings, { signal: timeUp.signal });
      const { visits: _visits, settings: _settings, wallSeconds: _seconds, ...answer } = solved;
      return { ...answer, interrupted: timeUp.signal.aborted };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** A request for some seconds of search is not cut short by the server's usual effort. */
function solveSettings(server: DispatcherSettings, asked: Partial<SolveSettings>): Partial<SolveSettings> {
  const effort = asked.seconds === undefined ? server.effort : undefined;
  const parameters = { ...parametersWhere(server.parameters, isRule), ...asked.parameters };
  return { ...declaredIn("solve", server), effort, ...asked, parameters };
}
