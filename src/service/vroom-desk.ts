// Answers `/v1/vroom` in a worker.

import type { VroomSolution } from "../formats/vroom/output.js";
import { mentionsOf, placeNameOf, tasksOf } from "../formats/vroom/parts.js";
import { checkShape } from "../json/json-shape.js";
import type { Schema } from "../json/schemas.js";
import { answerVroom } from "../planners/solve/solve-vroom.js";
import type { WorkerSetup } from "./job.js";
import { mostValuesOf, REQUEST } from "./json-body.js";
import { Refusal } from "./refusal.js";
import { type VroomRequest, vroomRequestSchema } from "./request-schemas.js";
import { searchSettings, withinTimeLimit } from "./search-limits.js";

export class VroomDesk {
  private readonly schema: Schema<VroomRequest>;

  constructor(private readonly setup: WorkerSetup) {
    this.schema = vroomRequestSchema(setup.limits);
  }

  async answer(request: unknown, startedAt: number): Promise<VroomSolution> {
    const { defaults, limits } = this.setup;
    const { settings: asked, ...problem } = checkShape(REQUEST, request, this.schema);
    // Coordinates could ask for far larger matrices than a request may hold.
    const places = new Set(mentionsOf(problem, tasksOf(problem)).map(placeNameOf)).size;
    const most = Math.floor(Math.sqrt(mostValuesOf(limits)));
    if (places > most) throw new Refusal(413, `the request has ${places} places; the limit is ${most}`);
    const settings = searchSettings(defaults, asked ?? {});
    return withinTimeLimit(limits, startedAt, settings, (signal) =>
      answerVroom(REQUEST, problem, settings, { signal }),
    );
  }
}
