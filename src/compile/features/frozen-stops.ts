// Only live plans freeze stops, so its calls follow those of the listed features.
import { type KernelCall, pieceOf, type Route } from "../../engine/problem.js";
import type { Stop } from "../../model/state.js";
import type { Epoch } from "../epoch.js";

/** `frozen` holds, by vehicle, the first stops of its route. */
export function frozenStopCalls(
  epoch: Epoch,
  routes: readonly Route[],
  frozen: readonly (readonly Stop[])[],
): KernelCall[] {
  const calls = frozen.flatMap((stops, vehicle) => callsFor(epoch, vehicle, routes[vehicle], stops));
  return calls.length > 0 ? [["allocateFrozenStops"], ...calls] : [];
}

function callsFor({ pieces, placeOf }: Epoch, vehicle: number, { nodes }: Route, stops: readonly Stop[]): KernelCall[] {
  const calls: KernelCall[] = [];
  for (let left = itemsIn(stops); left > 0; ) {
    const node = nodes[calls.length];
    calls.push(["freezeNode", vehicle, node]);
    left -= pieces.all[pieceOf(node)].items.length;
  }
  const last = stops.at(-1);
  // At the end of a route, a pickup at the same factory has no later place to go.
  if (last && calls.length < nodes.length)
    calls.push(["closeFrozenStops", vehicle, placeOf[last.factory], nodes[calls.length]]);
  return calls;
}

function itemsIn(stops: readonly Stop[]): number {
  return stops.reduce((sum, { unload, load }) => sum + unload.length + load.length, 0);
}
