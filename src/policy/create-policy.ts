import type { OperatorProfile } from "../engine/profile.js";
import { capacityQuarters, type Item } from "../model/items.js";
import type { Plan, Policy, State, Stop } from "../model/state.js";
import { EMPTY_MEMORY, type Memory } from "./memory.js";
import type { Settings } from "./settings.js";

export interface BuiltInPolicy extends Policy {
  decide(state: State): Plan;
  /** Handing this to a new policy with the same settings continues the day exactly. */
  readonly memory: Memory;
  readonly profile: readonly OperatorProfile[];
  /** In how many epochs the time limit stopped the search. */
  readonly epochsCutShort: number;
  /** Ends the worker threads. */
  close(): void;
}

// Placeholder until the kernel lands: one trip for each order, whatever the settings.
export async function createPolicy(_settings: Settings, memory: Memory = EMPTY_MEMORY): Promise<BuiltInPolicy> {
  function decide(state: State): Plan {
    const plan = state.vehicles.map(({ destination, carrying }) => {
      const route: Stop[] = destination ? [{ factory: destination.factory, unload: [], load: [] }] : [];
      for (const item of carrying.toReversed()) add(route, item.order.delivery, [item], []);
      return route;
    });
    const largest = Math.max(...state.vehicles.map(({ vehicle }) => capacityQuarters(vehicle)));
    const fleet = plan.filter((_, index) => capacityQuarters(state.vehicles[index].vehicle) === largest);
    const pieces: Item[][] = [];
    let room = 0;
    for (const item of state.openItems.toSorted(
      (a, b) => a.order.id.localeCompare(b.order.id) || a.number - b.number,
    )) {
      if (pieces.at(-1)?.[0].order !== item.order || room < item.quarters) {
        pieces.push([]);
        room = largest;
      }
      pieces.at(-1)?.push(item);
      room -= item.quarters;
    }
    for (const piece of pieces) {
      const { pickup, delivery, createdAt } = piece[0].order;
      add(fleet[createdAt % fleet.length], pickup, [], piece);
      add(fleet[createdAt % fleet.length], delivery, piece.toReversed(), []);
    }
    return plan;
  }
  function add(route: Stop[], factory: number, unload: Item[], load: Item[]): void {
    const last = route.at(-1);
    if (last?.factory !== factory || last.load.length > 0) route.push({ factory, unload, load });
    else route[route.length - 1] = { factory, unload: [...last.unload, ...unload], load };
  }
  return { decide, memory, profile: [], epochsCutShort: 0, close() {} };
}
