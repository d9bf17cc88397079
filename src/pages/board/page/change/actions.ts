// What can be done with the selection. Buttons, menus and keys all come from this one list.
import { hasPrice } from "../../../../model/haulier.js";
import { handlesNothing } from "../../../../model/state.js";
import { chosenStop, type Selection } from "../../../parts/selection.js";
import type { Edit } from "../../worker/edit.js";
import { hasBegun, isRouteLocked, ordersAt, ordersMeant, type Shown, workStops } from "../state/shown.js";

export interface Action {
  readonly label: string;
  /** As `KeyboardEvent.key` gives them, in lower case. The first is shown. */
  readonly keys: readonly string[];
  /** Absent for "Move to", which opens a menu. */
  readonly edit?: Edit;
  /** Why it cannot be done now. */
  readonly obstacle?: string;
}

export function actionsOf(shown: Shown, selection: Selection): Action[] {
  return [...orderActions(shown, selection), ...stopActions(shown, selection), ...routeActions(shown, selection)];
}

export function orderActions(shown: Shown, selection: Selection): Action[] {
  const orderIds = ordersMeant(shown, selection);
  const orders = orderIds.flatMap((id) => shown.run.orders.get(id) ?? []);
  if (orders.length === 0) return [];
  const obstacle = obstacleToMoving(shown, orderIds);
  const { status } = orders[0];
  const isLocked = !orderIds.every((id) => shown.locked.has(id));
  const unplanned = status === "unassigned" ? "It is not planned." : undefined;
  const noPrice = orders.every(({ order }) => hasPrice(order)) ? undefined : "It has no haulier's price.";
  return [
    { label: "Move to…", keys: ["m"], obstacle },
    {
      label: "Take off",
      keys: ["delete", "backspace"],
      edit: { kind: "take off", orderIds },
      obstacle: unplanned ?? obstacle,
    },
    {
      label: "To haulier",
      keys: ["h"],
      edit: { kind: "hand over", orderIds },
      obstacle: status === "handed over" ? "The haulier has it." : (obstacle ?? noPrice),
    },
    {
      label: isLocked ? "Lock" : "Unlock",
      keys: ["l"],
      edit: { kind: "lock", orderIds, isLocked },
      obstacle: unplanned,
    },
  ];
}

export function stopActions(shown: Shown, selection: Selection): Action[] {
  const chosen = chosenStop(shown.run, selection);
  if (!chosen || handlesNothing(chosen)) return [];
  const stops = workStops(shown, chosen.vehicle);
  const stop = stops.indexOf(chosen);
  const { id: vehicleId } = shown.run.vehicles[chosen.vehicle];
  const isLocked = ordersAt(chosen).some((id) => shown.locked.has(id));
  const obstacle = hasBegun(shown, chosen) ? "It has already begun." : isLocked ? "It is locked." : undefined;
  const isFirst = stop === 0 || hasBegun(shown, stops[stop - 1]);
  return [
    {
      label: "Stop earlier",
      keys: ["<", ","],
      edit: { kind: "reorder", vehicleId, stop, gap: stop - 1 },
      obstacle: obstacle ?? (isFirst ? "No stop before it can move." : undefined),
    },
    {
      label: "Stop later",
      keys: [">", "."],
      edit: { kind: "reorder", vehicleId, stop, gap: stop + 2 },
      obstacle: obstacle ?? (stop === stops.length - 1 ? "It is the last stop." : undefined),
    },
  ];
}

export function routeActions(shown: Shown, { vehicle }: Selection): Action[] {
  if (vehicle === undefined) return [];
  const isLocked = !isRouteLocked(shown, vehicle);
  const edit: Edit = { kind: "lock route", vehicleId: shown.run.vehicles[vehicle].id, isLocked };
  return [{ label: isLocked ? "Lock the route" : "Unlock the route", keys: ["r"], edit }];
}

export function obstacleToMoving(shown: Shown, orderIds: readonly string[]): string | undefined {
  const parts = orderIds.flatMap((id) => shown.run.orders.get(id)?.parts ?? []);
  if (parts.some(({ pickup }) => hasBegun(shown, pickup))) return "It has already begun.";
  return orderIds.some((id) => shown.locked.has(id)) ? "It is locked." : undefined;
}
