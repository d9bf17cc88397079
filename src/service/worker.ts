// The entry of a worker thread.

import { Piscina } from "piscina";
import { AddressSpaceError } from "../engine/address-space.js";
import { InputError } from "../model/errors.js";
import { DispatchDesk } from "./dispatch-desk.js";
import type { Job, JobReply, WorkerSetup } from "./job.js";
import { parseBody } from "./json-body.js";
import { Refusal } from "./refusal.js";
import { SolveDesk } from "./solve-desk.js";
import { VroomDesk } from "./vroom-desk.js";

const setup: WorkerSetup = Piscina.workerData;
const [live, solving, vroom] = [new DispatchDesk(setup), new SolveDesk(setup), new VroomDesk(setup)];
const desks = {
  dispatch: live.answer.bind(live),
  quote: live.quote.bind(live),
  solve: solving.answer.bind(solving),
  vroom: vroom.answer.bind(vroom),
};

export function prepare(): Promise<void> {
  return live.prepare();
}

export default async function reply({ kind, body }: Job): Promise<JobReply> {
  const startedAt = performance.now();
  try {
    const answer = await desks[kind](parseBody(body, setup.limits), startedAt);
    return Piscina.move(new TextEncoder().encode(JSON.stringify(answer)) as never) as Uint8Array;
  } catch (error) {
    if (error instanceof Refusal) return error.body;
    if (error instanceof InputError && !(error instanceof AddressSpaceError))
      return new Refusal(400, error.message).body;
    throw error;
  }
}
