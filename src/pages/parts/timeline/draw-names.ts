import type { Route, RouteStop } from "../analysis/routes.js";
import { FONT, INK, MUTED, SMALL_FONT } from "../palette.js";
import { fitName, type Pen } from "../widgets/canvas.js";
import { barsOf, type Layout, NAME_HEIGHT, RIGHT_MARGIN, xOf } from "./layout.js";

const LEAST_NAME_PIXELS = 24;
/** Between a name and the marks of its own stop and the next. */
const GAP = 3;
/** Between two names with no mark between them. */
const WORD_GAP = 12;

/** Each stop's factory, from a mark at its arrival. They stand above and below in turn, which doubles their room. */
export function drawStopNames(
  pen: Pen,
  layout: Layout,
  route: Route,
  names: readonly string[],
  alphaOf: (stop: RouteStop) => number,
): void {
  const { shown, labelWidth } = layout;
  const right = layout.width - RIGHT_MARGIN;
  const inSight = route.filter(({ arrivesAt, leavesAt }) => leavesAt >= shown.from && arrivesAt <= shown.to);
  const marks = inSight.map(({ arrivesAt }) => Math.round(Math.max(xOf(layout, arrivesAt), labelWidth)));
  pen.font = SMALL_FONT;
  const ends = [labelWidth, labelWidth];
  for (const [index, stop] of inSight.entries()) {
    const line = stop.place % 2;
    const mark = marks[index];
    const after = (marks[index + 2] ?? right) - mark - 2 * GAP;
    // At the chart's edge, a name may have more room before its mark.
    const before = index + 2 < marks.length ? 0 : mark - ends[line] - GAP - WORD_GAP;
    const name = names[stop.factory];
    const isBefore = before > after && pen.measureText(name).width > after;
    const room = isBefore ? before : after;
    ends[line] = mark;
    if (room < LEAST_NAME_PIXELS) continue;
    const text = fitName(pen, name, room);
    const { width } = pen.measureText(text);
    const { top, height } = barsOf(layout, stop.vehicle);
    const lineTop = line === 0 ? top - NAME_HEIGHT + 2 : top + height - 2;
    pen.globalAlpha = alphaOf(stop);
    pen.fillStyle = MUTED;
    pen.fillRect(mark, lineTop, 1, NAME_HEIGHT);
    pen.fillStyle = INK;
    pen.fillText(text, isBefore ? mark - GAP - width : mark + GAP, lineTop + NAME_HEIGHT / 2 + line);
    ends[line] = mark + GAP + width;
  }
  pen.font = FONT;
}
