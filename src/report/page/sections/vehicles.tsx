import type { VNode } from "preact";
import type { Day } from "../analysis/day.js";
import { ACTIVITIES } from "../analysis/routes.js";
import { clock, duration } from "../format.js";
import { GanttChart, type GanttProps } from "../gantt/chart.js";
import { type Focus, orderIn } from "../gantt/focus.js";
import { StopDetails } from "../gantt/stop-details.js";
import { MOST_ROOMY_VEHICLES, stopAlong, withStop, zoomed } from "../gantt/view.js";
import { ACTIVITY_COLOURS } from "../palette.js";
import { type RunChoice, RunSwitch, Section, Swatch } from "../widgets/parts.js";

export function Vehicles(props: GanttProps & RunChoice): VNode {
  const { day, view, onView } = props;
  return (
    <Section
      id="vehicles"
      title="Vehicles"
      about="What each vehicle did through the day. A gap is time parked. Choose a stop to see its load."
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
          {clock(view.shown.from)} to {clock(view.shown.to)}
        </output>
        {day.vehicles.length > MOST_ROOMY_VEHICLES && (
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
          {ACTIVITIES.map((activity) => (
            <li key={activity}>
              <Swatch colour={ACTIVITY_COLOURS[activity]} shape={activity} />
              {activity}
            </li>
          ))}
        </ul>
      </div>
      {view.focus && (
        <p class="notice" role="status">
          <span>{describeFocus(day, view.focus)}</span>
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
        <p class="empty">Choose a stop in the chart to see its times and the LIFO stack before and after it.</p>
      )}
      <div class="toolbar">
        {view.stop && stepButton("Previous stop", -1)}
        {stepButton(view.stop ? "Next stop" : "First stop", 1)}
      </div>
    </aside>
  );
}

function describeFocus({ factoryNames, vehicles }: Day, focus: Focus): string {
  if ("factory" in focus) return `Stops at ${factoryNames[focus.factory]}.`;
  const { order, pickup, delivery, lateSeconds } = focus.late;
  return (
    `Order ${order.id} was created at ${clock(order.createdAt)}. ${vehicles[pickup.vehicle].id} came to ` +
    `${factoryNames[pickup.factory]} for it at ${clock(pickup.arrivesAt)} and reached ${factoryNames[delivery.factory]} ` +
    `at ${clock(delivery.arrivesAt)}, ${duration(lateSeconds)} late.`
  );
}
