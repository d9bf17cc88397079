// Where the reader is in the report, and the jumps that the browser's Back undoes.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Day, Run } from "../../parts/analysis/day.js";
import { type RouteStop, secondsIn } from "../../parts/analysis/routes.js";
import { type Selection, withStop } from "../../parts/selection.js";
import { openingView, showingSelection, type TimelineView } from "../../parts/timeline/view.js";

interface Reading {
  readonly run: number;
  readonly view: TimelineView;
  readonly selection: Selection;
}

interface Place {
  readonly reading: Reading;
  readonly scrollY: number;
  readonly focus: Element | null;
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
  // What the entries of the history showed, by the key that each holds as its state.
  const places = useRef(new Map<unknown, Place>());
  const presentKey = useRef<unknown>(null);
  const afterRender = useRef<() => void>(undefined);

  useLayoutEffect(() => {
    afterRender.current?.();
    afterRender.current = undefined;
  });

  useLayoutEffect(() => {
    function comeBack({ state }: PopStateEvent): void {
      const earlier = places.current.get(state);
      // A link of the menu changes only the scrolling, so the browser alone takes that back.
      if (!earlier) places.current.delete(presentKey.current);
      presentKey.current = state;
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
    // Entries outlive a reload, so a count would not do.
    presentKey.current = Math.random();
    places.current.set(presentKey.current, { reading: now, scrollY: window.scrollY, focus: document.activeElement });
    history.replaceState(presentKey.current, "");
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
