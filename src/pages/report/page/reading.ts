// Where the reader is in the report, and the jumps that the browser's Back undoes.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Day, Run } from "../../parts/analysis/day.js";
import { type RouteStop, secondsIn } from "../../parts/analysis/routes.js";
import { type Selection, withStop } from "../../parts/selection.js";
import { openingView, showingSelection, type TimelineView } from "../../parts/timeline/view.js";

export interface Reading {
  readonly run: number;
  readonly view: TimelineView;
  readonly selection: Selection;
}

interface Reader {
  readonly reading: Reading;
  readonly setReading: (change: (now: Reading) => Reading) => void;
  /** Shows the selection in the timeline, and scrolls there. */
  readonly jumpTo: (selection: Selection, run: Run) => void;
}

/** It opens on the stop in view with the longest queue, as a place to start from. */
function opening(day: Day): Reading {
  const [run] = day.runs;
  const view = openingView(day, run);
  const queued = (stop: RouteStop): number => secondsIn(stop, "queuing");
  const inView = run.routes.flat().filter(({ arrivesAt }) => arrivesAt <= view.shown.to);
  return { run: 0, view, selection: withStop({}, inView.sort((a, b) => queued(b) - queued(a))[0]) };
}

export function useReading(day: Day): Reader {
  const [reading, setReading] = useState(() => opening(day));
  const latest = useRef(reading);
  latest.current = reading;
  // What the entries of the history showed when they were left, by the number that each entry holds.
  const left = useRef<{ reading: Reading; scrollY: number; focus: Element | null }[]>([]);
  const afterRender = useRef<() => void>(undefined);

  useLayoutEffect(() => {
    afterRender.current?.();
    afterRender.current = undefined;
  });

  useLayoutEffect(() => {
    function comeBack({ state }: PopStateEvent): void {
      const earlier = left.current[state?.left];
      if (!earlier) return;
      // The browser scrolls back too, but before the page has its old heights again.
      afterRender.current = () => {
        if (earlier.focus instanceof HTMLElement) earlier.focus.focus({ preventScroll: true });
        requestAnimationFrame(() => window.scrollTo(0, earlier.scrollY));
      };
      setReading({ ...earlier.reading });
    }
    window.addEventListener("popstate", comeBack);
    return () => window.removeEventListener("popstate", comeBack);
  }, []);

  function remember(now: Reading): void {
    const entry = left.current.push({ reading: now, scrollY: window.scrollY, focus: document.activeElement }) - 1;
    history.replaceState({ left: entry }, "");
  }

  function jumpTo(selection: Selection, run: Run): void {
    const next = { run: run.index, selection, view: showingSelection(day, run, latest.current.view, selection) };
    remember(latest.current);
    history.pushState(null, "");
    afterRender.current = () => {
      const chart = document.getElementById("gantt");
      document.querySelector("#vehicles .notice")?.scrollIntoView();
      if (selection.vehicle !== undefined) chart?.scrollIntoView({ block: "nearest" });
      chart?.focus({ preventScroll: true });
      remember(next);
    };
    setReading(next);
  }

  return { reading, setReading, jumpTo };
}
