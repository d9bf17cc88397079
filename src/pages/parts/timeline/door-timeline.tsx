// The same day by site and door.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { openingHours } from "../../../model/hours.js";
import { doorServices } from "../../../simulate/doors.js";
import type { Day, Run } from "../analysis/day.js";
import { clamp } from "../analysis/numbers.js";
import { spansOutside } from "../analysis/periods.js";
import { type RouteStop, secondsIn, stopNear } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import { describeSpan, duration } from "../format.js";
import { ACTIVITY_COLOURS, CHOSEN_ROW, GRID, INK, MARK_COLOURS, MUTED } from "../palette.js";
import { chosenStop, isInFocus } from "../selection.js";
import { fitName, type Pen, type Point } from "../widgets/canvas.js";
import { timeTicks } from "../widgets/time-axis.js";
import { clipped, DIMMED_ALPHA, drawAxis } from "./draw.js";
import {
  AXIS_HEIGHT,
  fillSpans,
  type Layout,
  plotWidth,
  rowAt,
  rowTop,
  secondsPerPixel,
  timeAt,
  xOf,
} from "./layout.js";
import { TimeChart } from "./time-chart.js";
import { goToStop, type TimelineProps, viewKeys } from "./timeline.js";
import { dateShown } from "./view.js";

interface DoorRow {
  readonly factory: number;
  readonly door: number;
  readonly stops: readonly RouteStop[];
}

const ROW_HEIGHT = 34;
const BAR = { top: 16, height: 14 };
const DOOR_LABEL_WIDTH = 52;
const REACH_PIXELS = 3;

export function DoorTimeline(props: TimelineProps & { readonly mostHeight: number }): VNode {
  const { day, run, view, selection, onSelect } = props;
  const span = dateShown(day, view)?.whole ?? day.span;
  const rows = useMemo(() => doorRowsOf(day, run, span), [day, run, span]);
  const chosen = chosenStop(run, selection);
  const chosenRow = rows.findIndex(({ factory, stops }) =>
    chosen ? stops.includes(chosen) : factory === selection.factory,
  );
  const rowUnder = (layout: Layout, { y }: Point): DoorRow | undefined =>
    y < layout.headHeight ? undefined : rows[rowAt(layout, y)];
  const stopUnder = (layout: Layout, point: Point): RouteStop | undefined => {
    const [time, reach] = [timeAt(layout, point.x), REACH_PIXELS * secondsPerPixel(layout)];
    const stops = point.x < layout.labelWidth ? [] : (rowUnder(layout, point)?.stops ?? []);
    const near = stops.filter(({ arrivesAt, leavesAt }) => arrivesAt - reach <= time && time <= leavesAt + reach);
    return stopNear(near, time);
  };
  const along = (places: number) => (): void => {
    const { stops = [] } = rows[Math.max(0, chosenRow)] ?? {};
    goToStop(props, stops[chosen ? stops.indexOf(chosen) + places : 0]);
  };
  const across = (places: number) => (): void =>
    goToStop(props, stopNear(rows[chosenRow + places]?.stops ?? [], chosen?.startsAt ?? view.shown.from));
  return (
    <TimeChart
      {...props}
      id="door-chart"
      name="Timeline of the sites and their doors"
      chosenRow={chosenRow < 0 ? undefined : chosenRow}
      layoutIn={({ width, mostHeight, scrollTop }) => {
        const fullHeight = AXIS_HEIGHT + rows.length * ROW_HEIGHT;
        const sizes = {
          width,
          fullHeight,
          height: Math.min(fullHeight, mostHeight),
          labelWidth: clamp(width / 4, 120, 220),
        };
        return { ...sizes, headHeight: AXIS_HEIGHT, rowHeight: ROW_HEIGHT, scrollTop, shown: view.shown };
      }}
      draw={(pen, layout) => drawDoors(pen, layout, props, rows, chosenRow)}
      tap={(layout, point) => {
        const [row, stop] = [rowUnder(layout, point), stopUnder(layout, point)];
        if (stop) onSelect({ vehicle: stop.vehicle, place: stop.place });
        else if (row) onSelect({ factory: row.factory });
      }}
      describe={(layout, point) => describeService(day, run, stopUnder(layout, point))}
      keys={{
        ...viewKeys(props),
        ArrowLeft: along(-1),
        ArrowRight: along(1),
        ArrowUp: across(-1),
        ArrowDown: across(1),
      }}
    />
  );
}

/** The doors that are used in the span. The sites with the most stops come first. */
function doorRowsOf({ factories }: Day, { routes }: Run, { from, to }: Span): DoorRow[] {
  return doorServices(factories.length, routes)
    .map((services, factory) => ({
      factory,
      used: services
        .map(({ door, vehicle, stop }) => ({ door, stop: routes[vehicle][stop] }))
        .filter(({ stop }) => stop.leavesAt >= from && stop.arrivesAt < to),
    }))
    .sort((a, b) => b.used.length - a.used.length)
    .flatMap(({ factory, used }) =>
      [...new Set(used.map(({ door }) => door))]
        .sort((a, b) => a - b)
        .map((door) => ({ factory, door, stops: used.flatMap((each) => (each.door === door ? each.stop : [])) })),
    );
}

function describeService(day: Day, { vehicles }: Run, stop: RouteStop | undefined): string {
  if (!stop) return "";
  const queued = secondsIn(stop, "queuing");
  const atDoor = describeSpan(day, { from: stop.startsAt, to: stop.leavesAt });
  return `${vehicles[stop.vehicle].id}: ${atDoor}${queued > 0 ? `, after queuing for ${duration(queued)}` : ""}`;
}

function drawDoors(pen: Pen, layout: Layout, props: TimelineProps, rows: readonly DoorRow[], chosenRow: number): void {
  const { day } = props;
  const { width, height, labelWidth, headHeight, shown } = layout;
  const ticks = timeTicks(shown, plotWidth(layout), day.calendar);
  drawAxis(pen, layout, day, ticks, "Site and door");
  const inSight = [...rows.keys()].slice(Math.max(0, rowAt(layout, headHeight)), rowAt(layout, height - 1) + 1);
  clipped(pen, 0, layout, () => {
    for (const row of inSight) {
      const [top, { factory, door }] = [rowTop(layout, row), rows[row]];
      const isFirst = rows[row - 1]?.factory !== factory;
      pen.fillStyle = CHOSEN_ROW;
      if (row === chosenRow) pen.fillRect(0, top, width, ROW_HEIGHT);
      pen.fillStyle = GRID;
      pen.fillRect(isFirst ? 0 : labelWidth - DOOR_LABEL_WIDTH, top, width, 1);
      pen.fillStyle = MUTED;
      pen.fillText(`door ${door}`, labelWidth - DOOR_LABEL_WIDTH + 4, top + ROW_HEIGHT / 2);
      pen.fillStyle = INK;
      const name = fitName(pen, day.factoryNames[factory], labelWidth - DOOR_LABEL_WIDTH - 4);
      if (isFirst || row === inSight[0]) pen.fillText(name, 2, top + ROW_HEIGHT / 2);
    }
  });
  clipped(pen, labelWidth, layout, () => {
    pen.fillStyle = MARK_COLOURS["off shift"];
    for (const row of inSight) {
      const closed = spansOutside(openingHours(day.factories[rows[row].factory]), shown);
      fillSpans(pen, layout, closed, rowTop(layout, row) + 1, ROW_HEIGHT - 1);
    }
    pen.fillStyle = GRID;
    for (const tick of ticks) pen.fillRect(Math.round(xOf(layout, tick)), 0, 1, height);
    for (const row of inSight) drawServices(pen, layout, props, rows[row].stops, rowTop(layout, row));
  });
}

/** The wait for a door is a thin bar under it, as another vehicle has the door meanwhile. */
function drawServices(
  pen: Pen,
  layout: Layout,
  { run, selection }: TimelineProps,
  stops: DoorRow["stops"],
  top: number,
): void {
  for (const [index, stop] of stops.entries()) {
    const isOthers = selection.place === undefined && (selection.vehicle ?? stop.vehicle) !== stop.vehicle;
    pen.globalAlpha = isInFocus(run, selection, stop) && !isOthers ? 1 : DIMMED_ALPHA;
    for (const phase of stop.phases.filter(({ activity }) => activity !== "driving")) {
      const isAtDoor = phase.from >= stop.startsAt;
      pen.fillStyle = ACTIVITY_COLOURS[phase.activity];
      fillSpans(pen, layout, [phase], top + BAR.top + (isAtDoor ? 0 : BAR.height + 1), isAtDoor ? BAR.height : 3);
    }
    const [left, right] = [xOf(layout, stop.startsAt), xOf(layout, stop.leavesAt)];
    const room = (index + 1 < stops.length ? xOf(layout, stops[index + 1].startsAt) : layout.width) - left - 3;
    pen.fillStyle = INK;
    pen.fillRect(left, top + BAR.top, 1, BAR.height);
    if (room > 18) pen.fillText(fitName(pen, run.vehicles[stop.vehicle].id, room), left, top + 9);
    pen.strokeStyle = INK;
    pen.lineWidth = 2;
    if (stop === chosenStop(run, selection)) pen.strokeRect(left, top + BAR.top, right - left, BAR.height);
  }
}
