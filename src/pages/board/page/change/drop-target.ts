// What a drop on the timeline would mean.
import type { RouteStop } from "../../../parts/analysis/routes.js";
import type { Selection } from "../../../parts/selection.js";
import { spotAt } from "../../../parts/timeline/geometry.js";
import { type Layout, xOf } from "../../../parts/timeline/layout.js";
import type { Point } from "../../../parts/widgets/canvas.js";
import type { Edit } from "../../worker/edit.js";
import { hasBegun, type Shown, workStops } from "../state/shown.js";

export interface Cargo {
  readonly orderIds: readonly string[];
  /** If a stop was picked up. Within its own route it moves whole. */
  readonly stop?: RouteStop;
}

export interface Target {
  readonly edit: Edit;
  readonly vehicle?: number;
  readonly slot?: Slot;
}

/** A place between two stops, and where it is drawn. */
export interface Slot {
  readonly gap: number;
  readonly x: number;
}

const SLOT_OFFSET_PIXELS = 6;
/** Further from a slot, a drop leaves the place to the board. */
const SNAP_PIXELS = 6;

/** Those in sight that lie ahead. */
export function slotsOf(shown: Shown, layout: Layout, vehicle: number): Slot[] {
  const stops = workStops(shown, vehicle);
  return stops
    .flatMap((stop, gap) => {
      const next = stops[gap + 1];
      const before = { gap, x: xOf(layout, stop.arrivesAt) - SLOT_OFFSET_PIXELS };
      const after = { gap: gap + 1, x: xOf(layout, stop.leavesAt) + SLOT_OFFSET_PIXELS };
      return next && next.arrivesAt <= layout.shown.to ? [before] : [before, after];
    })
    .filter(({ gap, x }) => x > layout.labelWidth && x < layout.width && !(stops[gap] && hasBegun(shown, stops[gap])));
}

export function targetAt(
  shown: Shown,
  layout: Layout,
  selection: Selection,
  cargo: Cargo,
  point: Point,
): Target | undefined {
  const spot = spotAt(layout, shown.run, selection, point);
  if (!spot) return undefined;
  const { vehicle } = spot;
  const { id: vehicleId } = shown.run.vehicles[vehicle];
  const reachOf = ({ x }: Slot): number => Math.abs(x - point.x);
  const [slot] = spot.time === undefined ? [] : slotsOf(shown, layout, vehicle).sort((a, b) => reachOf(a) - reachOf(b));
  if (slot && cargo.stop?.vehicle === vehicle) {
    const stop = workStops(shown, vehicle).indexOf(cargo.stop);
    const staysPut = slot.gap === stop || slot.gap === stop + 1;
    return staysPut ? undefined : { vehicle, slot, edit: { kind: "reorder", vehicleId, stop, gap: slot.gap } };
  }
  const edit = { kind: "move", orderIds: cargo.orderIds, vehicleId } as const;
  return slot && reachOf(slot) <= SNAP_PIXELS ? { vehicle, slot, edit: { ...edit, gap: slot.gap } } : { vehicle, edit };
}
