// One day on one build, through nothing but that build's public exports.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as here from "../../dist/index.js";
import { controlRoom } from "../live/control-room.js";
import type { DayData } from "./day-data.js";

type Library = typeof here;

export interface Play {
  readonly command: "run" | "solve" | "plan";
  readonly day: DayData;
  readonly seed: number;
  readonly effort: number;
  readonly rules: Partial<here.Rules> & { readonly travelMargin?: number };
  /** Only for `solve`. */
  readonly goals?: { readonly hard?: boolean; readonly fewestVehicles?: boolean };
}

export interface Played {
  readonly score: number;
  readonly cpuSeconds: number;
}

/** A build that refuses the input, or lacks the command, cannot play. Any other error is a fault of that build. */
export type Outcome = Played | { readonly cannotPlay: string } | { readonly fault: string };

export async function play(root: string, given: Play): Promise<Outcome> {
  const library: Library = await import(pathToFileURL(join(root, "dist/index.js")).href);
  try {
    const instance = instanceOf(library, given.day);
    const before = process.cpuUsage();
    const score = await scoreOf(library, instance, given);
    const { user, system } = process.cpuUsage(before);
    return { score, cpuSeconds: (user + system) / 1e6 };
  } catch (error) {
    // A list of faults has its first on the second line.
    const reason = String(error instanceof Error ? error.message : error)
      .split(/\n */, 2)
      .join(" ");
    return error instanceof library.InputError ? { cannotPlay: reason } : { fault: reason };
  }
}

function instanceOf({ buildInstance, buildNetwork }: Library, day: DayData): here.Instance {
  return buildInstance({ ...day, network: buildNetwork(day.network) });
}

async function scoreOf(library: Library, instance: here.Instance, given: Play): Promise<number> {
  const { command, seed, effort, rules, goals } = given;
  const settings = { seed, effort, threads: 1, parameters: rules, ...goals };
  if (command !== "plan") {
    if (!(command in library)) throw new library.InputError(`it has no ${command}`);
    return scoreOfAllOrders(await library[command](instance, settings));
  }
  // With a time limit, the score would depend on the machine.
  const dispatcher = await library.createDispatcher(instance.network, { ...settings, timeLimitSeconds: 86_400 });
  try {
    if (typeof dispatcher.plan !== "function") throw new library.InputError("it has no plan");
    const policy = controlRoom((snapshot) => dispatcher.plan(snapshot));
    return scoreOfAllOrders(await here.simulate(instanceOf(here, given.day), policy, { rules }));
  } finally {
    dispatcher.close();
  }
}

/** An order that is left out costs nothing, and every order of the basket can be served. */
function scoreOfAllOrders({ score, unassigned = [] }: Pick<here.Day, "score" | "unassigned">): number {
  if (unassigned.length > 0) throw new Error(`order ${unassigned[0].id} is unassigned: ${unassigned[0].reason}`);
  return score;
}
