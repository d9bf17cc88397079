// The shared timeline, with what the board adds: labels that tell of each truck, marks, and dragging.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { finalBreakdowns } from "../../../../model/events.js";
import { handlesNothing } from "../../../../model/state.js";
import type { VehicleOption } from "../../../../planners/given/explain/options.js";
import { touches } from "../../../parts/analysis/dates.js";
import { clamp, maxOf, minOf, sumOf } from "../../../parts/analysis/numbers.js";
import { spanOf } from "../../../parts/analysis/routes.js";
import { number } from "../../../parts/format.js";
import { withStop } from "../../../parts/selection.js";
import { spotAt } from "../../../parts/timeline/geometry.js";
import { hasNames, type Layout, rowAt, rowTop } from "../../../parts/timeline/layout.js";
import { Timeline } from "../../../parts/timeline/timeline.js";
import type { Point } from "../../../parts/widgets/canvas.js";
import { shortScore } from "../change/wording.js";
import { isRouteLocked, ordersAt } from "../state/shown.js";
import { Icon } from "../widgets/icon.js";
import type { Desk } from "./desk.js";
import { drawMarks } from "./draw-marks.js";

const LEAST_ROW_HEIGHT = 18;

export function TruckTimeline(props: Desk & { readonly mostHeight: number }): VNode {
  const { run, shown, selection, onSelect, dragging, acting } = props;
  const { drag } = dragging;
  const undimmed = useMemo(() => ({ vehicle: selection.vehicle }), [selection]);
  const width = clamp(96 + 7 * maxOf(run.vehicles, ({ id }) => id.length), 136, 210);

  function grab(layout: Layout, point: Point, press: PointerEvent): boolean {
    const stop = spotAt(layout, run, selection, point)?.stop;
    if (!stop || handlesNothing(stop)) return false;
    const all = ordersAt(stop);
    const orderIds = selection.order !== undefined && all.includes(selection.order) ? [selection.order] : all;
    dragging.press(press, { orderIds, stop }, () => onSelect(withStop(selection, stop)));
    return true;
  }

  function onContextMenu(event: MouseEvent): void {
    if (!dragging.chart) return;
    event.preventDefault();
    const { left, top } = dragging.chart.scroller.getBoundingClientRect();
    const spot = spotAt(dragging.chart.layout, run, selection, { x: event.clientX - left, y: event.clientY - top });
    if (!spot) return;
    onSelect(spot.stop ? withStop(selection, spot.stop) : { vehicle: spot.vehicle });
    acting.openMenu({ x: event.clientX, y: event.clientY });
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the chart within opens the same menu by key
    <div onContextMenu={onContextMenu}>
      <Timeline
        {...props}
        selection={drag ? undimmed : selection}
        label={{ width, leastHeight: LEAST_ROW_HEIGHT }}
        grab={grab}
        cover={(layout) => <TruckLabels desk={props} layout={layout} />}
        drawMore={(pen, layout) => drawMarks(pen, layout, shown, drag)}
        onLayout={(layout, scroller) => {
          dragging.chart = { layout, scroller };
        }}
      />
    </div>
  );
}

/** They take no click, which goes to the chart below them. */
function TruckLabels({ desk, layout }: { readonly desk: Desk; readonly layout: Layout }): VNode {
  const { run, shown, date, selection, dragging } = desk;
  const { headHeight, height, rowHeight, labelWidth } = layout;
  const { options: all, target, cargo } = dragging.drag ?? {};
  const carriers = new Set(
    cargo?.orderIds.flatMap((id) => run.orders.get(id)?.parts.map(({ pickup }) => pickup.vehicle) ?? []),
  );
  const options = all?.map(
    (option, vehicle): VehicleOption =>
      carriers.size === 1 && carriers.has(vehicle) ? { vehicleId: option.vehicleId } : option,
  );
  const least = minOf(options ?? [], ({ extraCost = Infinity, penalty }) => (penalty ? Infinity : extraCost));
  const inSight = [...run.vehicles.keys()].slice(Math.max(0, rowAt(layout, headHeight)), rowAt(layout, height - 1) + 1);
  const lost = finalBreakdowns(desk.day.events);
  const rowOf = (vehicle: number): VNode => {
    const { id, name, driverName } = run.vehicles[vehicle];
    const breaches = run.breaches?.filter(({ vehicleId }) => vehicleId === id) ?? [];
    const stops = run.routes[vehicle].filter((stop) => !date || touches(date, spanOf(stop)));
    const isLost = (lost.get(id)?.at ?? Infinity) < (date?.whole.to ?? Infinity);
    const work = isLost
      ? "broken down"
      : stops.length === 0
        ? "free"
        : `${number(sumOf(stops, ({ metres }) => metres) / 1000)} km`;
    const { extraCost, penalty, rule } = options?.[vehicle] ?? {};
    const kinds = ["truck-row", breaches.length > 0 && "has-breach", target?.vehicle === vehicle && "is-target"];
    return (
      <li
        key={id}
        class={kinds.filter(Boolean).join(" ")}
        data-truck={id}
        aria-current={vehicle === selection.vehicle}
        style={{ top: `${rowTop(layout, vehicle) - headHeight}px`, height: `${rowHeight}px` }}
      >
        <div class="truck-label" style={{ width: `${labelWidth}px` }}>
          <p>
            <bdi>{id}</bdi>
            {isRouteLocked(shown, vehicle) && <Icon name="lock" label="locked" />}
            {breaches.length > 0 && <Icon name="warning" label="breaks a rule" />}
            {penalty && <span class="price is-penalty">{penalty}</span>}
            {!penalty && extraCost !== undefined && (
              <span class={extraCost === least ? "price is-least" : "price"}>{shortScore(extraCost)}</span>
            )}
            {options && !rule && extraCost === undefined && <small class="has-it">has it</small>}
          </p>
          {hasNames(layout) && <small>{[work, driverName ?? name].filter(Boolean).join(" · ")}</small>}
        </div>
        {rule && target?.vehicle !== vehicle && (
          <p class="obstacle">
            <span>✕ {rule.split("; ")[0]}</span>
          </p>
        )}
      </li>
    );
  };
  return (
    <div class="truck-cover">
      <ul style={{ top: `${headHeight}px`, height: `${height - headHeight}px` }}>{inSight.map(rowOf)}</ul>
    </div>
  );
}
