// How long a request's search over a whole day may last.
import type { DispatcherSettings } from "../planners/live/live-settings.js";
import { type Declared, declaredIn } from "../settings/declared.js";
import type { ServiceLimits } from "./limits.js";

type Search = Partial<Declared<"solve">>;

/** A request for some seconds of search is not cut short by the server's usual effort. */
export function searchSettings<Asked extends Search>(server: DispatcherSettings, asked: Asked): Search & Asked {
  const effort = asked.seconds === undefined ? server.effort : undefined;
  return { ...declaredIn("solve", server), effort, ...asked };
}

/** Given as `seconds`, the limit would pace the search by the clock, and the plan would not be repeatable. */
export async function withinTimeLimit<Answer>(
  { timeLimitSeconds }: ServiceLimits,
  startedAt: number,
  { seconds }: Search,
  search: (timeUp: AbortSignal) => Promise<Answer>,
): Promise<Answer> {
  const timeUp = new AbortController();
  const left = startedAt + 1000 * timeLimitSeconds - performance.now();
  const timer = seconds === undefined ? setTimeout(() => timeUp.abort(), Math.max(0, left)) : undefined;
  try {
    return await search(timeUp.signal);
  } finally {
    clearTimeout(timer);
  }
}
