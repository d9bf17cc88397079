import { InputError } from "../../../../model/errors.js";
import { WorkerDied } from "../state/worker-line.js";

/** What to tell the planner of a failed step. Any other error is a fault of ours, and is thrown on. */
export function refusalOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (error instanceof WorkerDied) return `The calculation failed: ${error.message}`;
  throw error;
}
