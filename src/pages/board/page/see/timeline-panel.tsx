// The middle of the board: the day by truck or by site, with a tab for each date.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { dateName } from "../../../parts/format.js";
import { ThinRows, TimelineColours } from "../../../parts/timeline/controls.js";
import { DoorTimeline } from "../../../parts/timeline/door-timeline.js";
import { showWholeDay, zoomBy } from "../../../parts/timeline/timeline.js";
import { showingDate } from "../../../parts/timeline/view.js";
import { useHeight } from "../../../parts/widgets/canvas.js";
import { Tabs } from "../widgets/tabs.js";
import type { Desk } from "./desk.js";
import { TruckTimeline } from "./truck-timeline.js";

const MOST_TRUCKS_IN_SIGHT = 10;

export function TimelinePanel(desk: Desk): VNode {
  const { day, run, date, onView, dragging, state } = desk;
  const [isByDoor, setByDoor] = useState(false);
  const room = useRef<HTMLDivElement>(null);
  const mostHeight = useHeight(room);
  const dates = [...day.dates, undefined];
  const isEmpty = run.routes.every((route) => route.length === 0);
  const choice = (text: string, byDoor: boolean): VNode => (
    <button type="button" aria-pressed={isByDoor === byDoor} onClick={() => setByDoor(byDoor)}>
      {text}
    </button>
  );
  const tool = (sign: string, label: string, onClick: () => void): VNode => (
    <button type="button" class="quiet" aria-label={label} title={label} onClick={onClick}>
      {sign}
    </button>
  );
  return (
    <section class="timeline-panel" aria-label="Timeline">
      <div class="chart-head">
        {day.dates.length > 0 && (
          <Tabs
            label="Day shown"
            titles={dates.map((each) => (each ? dateName(day, each.whole.from) : "All days"))}
            chosen={dates.indexOf(date)}
            onChoose={(index) => onView((now) => showingDate(day, now, dates[index]))}
          />
        )}
        <div class="chart-tools">
          <fieldset class="segments" aria-label="Rows">
            {choice("By truck", false)}
            {choice("By site and door", true)}
          </fieldset>
          {!isByDoor && run.vehicles.length > MOST_TRUCKS_IN_SIGHT && <ThinRows {...desk} />}
          {tool("−", "Zoom out", () => zoomBy(desk, 0.5))}
          {tool("+", "Zoom in", () => zoomBy(desk, 2))}
          {tool("Fit", "Fit the whole day", () => showWholeDay(desk))}
        </div>
      </div>
      <div ref={room} class="chart-room">
        {mostHeight > 0 &&
          (isByDoor && !dragging.drag ? (
            <DoorTimeline {...desk} mostHeight={mostHeight} />
          ) : (
            <TruckTimeline {...desk} mostHeight={mostHeight} />
          ))}
        {isEmpty && !dragging.drag && (
          <p class="nothing-planned">
            <b>{state.search ? "Making a first plan…" : "Nothing is planned yet."}</b>
            {!state.search && "Press Plan, or drag an order from the list onto a truck."}
          </p>
        )}
      </div>
      <TimelineColours day={day} />
      <p id="gantt-keys" hidden>
        The arrow keys choose a stop, and Enter opens its menu.
      </p>
    </section>
  );
}
