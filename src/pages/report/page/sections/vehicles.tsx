import type { VNode } from "preact";
import { isDeliveryJob, isPickupJob } from "../../../../model/order.js";
import { deliveryTimes, type Times } from "../../../../model/windows.js";
import { clock } from "../../../../text/clock.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { duration } from "../../../parts/format.js";
import { ACTIVITY_COLOURS, MARK_COLOURS, type Mark } from "../../../parts/palette.js";
import { type Focus, orderIn } from "../../../parts/selection.js";
import { StopDetails } from "../../../parts/stop-details.js";
import { MOST_NAMED_ROWS_IN_SIGHT } from "../../../parts/timeline/layout.js";
import { GanttChart, type GanttProps } from "../../../parts/timeline/timeline.js";
import { stopAlong, withStop, zoomed } from "../../../parts/timeline/view.js";
import { type RunChoice, RunSwitch, Section, Swatch } from "../../../parts/widgets/markup.js";

const MARK_SHAPES: Readonly<Record<Mark, string>> = {
  parked: "hairline",
  "off shift": "square",
  overtime: "driving",
  closed: "driving",
  break: "band",
  rest: "band",
};

function marksOf({ hasShifts, hasClosedHours, breakKinds }: Day): Mark[] {
  const marks: Mark[] = hasShifts || hasClosedHours ? ["parked"] : [];
  if (hasShifts) marks.push("off shift", "overtime");
  if (hasClosedHours) marks.push("closed");
  return [...marks, ...breakKinds];
}

export function Vehicles(props: GanttProps & RunChoice): VNode {
  const { day, run, view, onView } = props;
  return (
    <Section
      id="vehicles"
      title="Vehicles"
      about={`What each vehicle did through the day. A gap is time parked. Choose a stop to see its load${
        day.hasClosedHours ? ", and above the rows, when its factory is closed" : ""
      }.`}
    >
      <RunSwitch {...props} />
      <div class="toolbar">
        <button type="button" onClick={() => onView((now) => zoomed(day, now, 2))}>
          Zoom in
        </button>
        <button type="button" onClick={() => onView((now) => zoomed(day, now, 0.5))}>
          Zoom out
        </button>
        <button type="button" onClick={() => onView((now) => ({ ...now, shown: day.span }))}>
          Whole day
        </button>
        <output aria-label="Time shown">
          {clock(view.shown.from, day.calendar)} to {clock(view.shown.to, day.calendar)}
        </output>
        {day.vehicles.length > MOST_NAMED_ROWS_IN_SIGHT && (
          <label>
            <input
              type="checkbox"
              checked={view.isCompact}
              onChange={() => onView((now) => ({ ...now, isCompact: !now.isCompact }))}
            />{" "}
            Thin rows
          </label>
        )}
        <ul class="legend">
          {day.activities.map((activity) => (
            <li key={activity}>
              <Swatch colour={ACTIVITY_COLOURS[activity]} shape={activity} />
              {activity}
            </li>
          ))}
          {marksOf(day).map((mark) => (
            <li key={mark}>
              <Swatch colour={MARK_COLOURS[mark]} shape={MARK_SHAPES[mark]} />
              {mark}
            </li>
          ))}
        </ul>
      </div>
      {view.focus && (
        <p class="notice" role="status">
          <span>{describeFocus(day, run, view.focus)}</span>
          <button type="button" onClick={() => onView((now) => ({ ...now, focus: null }))}>
            Show all
          </button>
        </p>
      )}
      <div class="gantt-and-stop">
        <GanttChart {...props} />
        <StopPanel {...props} />
      </div>
      <p id="gantt-keys" class="hint">
        Drag to pan; Ctrl + wheel zooms. Keys: arrows choose a stop, Shift + ← → pan, + and − zoom, 0 shows the whole
        day, Esc clears.
      </p>
    </Section>
  );
}

function StopPanel({ day, run, view, onView }: GanttProps): VNode {
  const stepButton = (name: string, places: number): VNode => (
    <button
      type="button"
      disabled={!stopAlong(run, view, places)}
      onClick={() => onView((now) => withStop(day, now, stopAlong(run, now, places)))}
    >
      {name}
    </button>
  );
  return (
    <aside id="stop" aria-label="Chosen stop">
      {view.stop ? (
        <StopDetails day={day} run={run} stop={view.stop} order={orderIn(view.focus)} />
      ) : (
        <p class="empty">Choose a stop in the chart to see its times and what is aboard before and after it.</p>
      )}
      <div class="toolbar">
        {view.stop && stepButton("Previous stop", -1)}
        {stepButton(view.stop ? "Next stop" : "First stop", 1)}
      </div>
    </aside>
  );
}

const DELIVERY_EVENTS: Readonly<Record<Times["countsAt"], string>> = {
  arrival: "arrived",
  queue: "could first be unloaded",
  door: "got a port",
  unloaded: "was unloaded",
};

function describeFocus({ factoryNames, vehicles, calendar }: Day, { rules }: Run, focus: Focus): string {
  if ("factory" in focus) return `Stops at ${factoryNames[focus.factory]}.`;
  const { order, pickup, delivery, journey, lateSeconds, latePickupSeconds } = focus.late;
  const at = (time: number): string => clock(time, calendar);
  const ready = journey.from > order.createdAt ? ` and ready at ${at(journey.from)}` : "";
  const event = DELIVERY_EVENTS[deliveryTimes(order, rules).countsAt];
  const counted = journey.to > delivery.arrivesAt ? `. It ${event} at ${at(journey.to)}` : "";
  const lateness = lateSeconds > latePickupSeconds ? `${duration(lateSeconds - latePickupSeconds)} late` : "on time";
  const vehicle = vehicles[pickup.vehicle].id;
  const start = isDeliveryJob(order)
    ? `${vehicle} set out with order ${order.id} at ${at(journey.from)}`
    : `Order ${order.id} was created at ${at(order.createdAt)}${ready}. ${vehicle} came to ` +
      `${factoryNames[pickup.factory]} for it at ${at(pickup.arrivesAt)}`;
  const end = ` and reached ${factoryNames[delivery.factory]} at ${at(delivery.arrivesAt)}${counted}, ${lateness}`;
  const latePickup = latePickupSeconds > 0 ? ` Its pickup was ${duration(latePickupSeconds)} late.` : "";
  return `${start}${isPickupJob(order) ? "" : end}.${latePickup}`;
}
