// Answers `/v1/solve` in a worker.

import { buildInstance } from "../formats/json/instance-data.js";
import { withTraffic } from "../formats/json/traffic-schema.js";
import { checkShape } from "../json/json-shape.js";
import type { Schema } from "../json/schemas.js";
import { underLaw } from "../model/legal-hours.js";
import { solve } from "../planners/solve/solve.js";
import { isRule, parametersWhere } from "../settings/parameters.js";
import type { SolveAnswer } from "./answer-schemas.js";
import type { WorkerSetup } from "./job.js";
import { REQUEST, refuseHugeAnswer } from "./json-body.js";
import { type SolveRequest, solveRequestSchema } from "./request-schemas.js";
import { searchSettings, withinTimeLimit } from "./search-limits.js";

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
    const parameters = { ...parametersWhere(defaults.parameters, isRule), ...asked?.parameters };
    const settings = { ...searchSettings(defaults, asked ?? {}), parameters };
    return withinTimeLimit(limits, startedAt, settings, async (signal) => {
      const solved = await solve(instance, settings, { signal });
      const { visits: _visits, settings: _settings, wallSeconds: _seconds, ...answer } = solved;
      return { ...answer, interrupted: signal.aborted };
    });
  }
}
