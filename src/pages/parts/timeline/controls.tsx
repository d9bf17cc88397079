// What stands around the timeline: its buttons, its legend and its keys.
import type { VNode } from "preact";
import type { Day } from "../analysis/day.js";
import { describeSpan } from "../format.js";
import { ACTIVITY_COLOURS, MARK_COLOURS, type Mark } from "../palette.js";
import { Swatch } from "../widgets/markup.js";
import { showWholeDay, type TimelineProps, zoomBy } from "./timeline.js";

const MOST_VEHICLES_IN_SIGHT = 12;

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

export function ThinRows({ view, onView }: TimelineProps): VNode {
  return (
    <label>
      <input
        type="checkbox"
        checked={view.isCompact}
        onChange={() => onView((now) => ({ ...now, isCompact: !now.isCompact }))}
      />{" "}
      Thin rows
    </label>
  );
}

export function TimelineButtons(props: TimelineProps): VNode {
  const { day, run, view } = props;
  return (
    <div class="toolbar">
      <button type="button" onClick={() => zoomBy(props, 2)}>
        Zoom in
      </button>
      <button type="button" onClick={() => zoomBy(props, 0.5)}>
        Zoom out
      </button>
      <button type="button" onClick={() => showWholeDay(props)}>
        Whole day
      </button>
      {run.vehicles.length > MOST_VEHICLES_IN_SIGHT && <ThinRows {...props} />}
      <output aria-label="Time shown">{describeSpan(day, view.shown)}</output>
    </div>
  );
}

export function TimelineColours({ day }: { readonly day: Day }): VNode {
  return (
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
  );
}

export function TimelineLegend({ day }: { readonly day: Day }): VNode {
  return (
    <>
      <TimelineColours day={day} />
      <p id="gantt-keys" class="hint">
        Drag to pan; Ctrl + wheel zooms. Keys: arrows choose a stop, Shift + ← → pan, + and − zoom, 0 shows the whole
        day, Esc clears.
      </p>
    </>
  );
}
