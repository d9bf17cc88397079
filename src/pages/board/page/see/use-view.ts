// The time that the timeline shows, as the plan changes under it.
import { useRef, useState } from "preact/hooks";
import type { Day } from "../../../parts/analysis/day.js";
import { lasts, overlap } from "../../../parts/analysis/periods.js";
import { chosenStop, type Selection } from "../../../parts/selection.js";
import {
  dateShown,
  openingView,
  showingDate,
  showingStop,
  type TimelineView,
  type Viewing,
} from "../../../parts/timeline/view.js";
import type { Shown } from "../state/shown.js";

export function useView({ day, run, document }: Shown, selection: Selection): Viewing {
  const [, redraw] = useState({});
  const { start } = document.plan;
  const kept = useRef({ day, selection, start: undefined as typeof start, view: openingView(day, run) });
  let { view } = kept.current;
  if (kept.current.day !== day) view = refitted(kept.current.day, day, view);
  if (kept.current.selection !== selection) view = showingStop(day, view, chosenStop(run, selection));
  const today = start === undefined ? undefined : day.dates.find(({ whole }) => whole.to > start);
  if (today && kept.current.start !== start) view = showingDate(day, view, today);
  kept.current = { day, selection, start, view };
  const onView: Viewing["onView"] = (change) => {
    kept.current.view = change(kept.current.view);
    redraw({});
  };
  return { view, onView };
}

/** A view of a whole date, or of all, stays one. A zoomed view stays where it is. */
function refitted(before: Day, day: Day, view: TimelineView): TimelineView {
  if (view.shown === before.span && (before.dates.length > 0 || day.dates.length === 0))
    return showingDate(day, view, undefined);
  const date = dateShown(before, view);
  const isZoomed = view.shown !== (date ?? before).span && lasts(overlap(view.shown, day.span));
  if (isZoomed) return view;
  return showingDate(day, view, day.dates.find(({ whole }) => whole.to > view.shown.from) ?? day.dates[0]);
}
