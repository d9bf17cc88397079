import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { describeFirstDay } from "../../../text/clock.js";
import { type Day, type Run, withFleetOf } from "../../parts/analysis/day.js";
import { count } from "../../parts/format.js";
import { openingView, showingFactory, showingOrder } from "../../parts/timeline/view.js";
import { Docks } from "./sections/docks.js";
import { Flexibility } from "./sections/flexibility.js";
import { LateOrders } from "./sections/late-orders.js";
import { MapSection } from "./sections/map.js";
import { Search } from "./sections/solver.js";
import { SubcontractedOrders } from "./sections/subcontracted.js";
import { Summary } from "./sections/summary.js";
import { UnassignedOrders } from "./sections/unassigned.js";
import { Vehicles } from "./sections/vehicles.js";

const CONTENTS = [
  ["summary", "Summary"],
  ["vehicles", "Vehicles"],
  ["late-orders", "Late orders"],
  ["unassigned", "Unassigned"],
  ["subcontracted", "Handed over"],
  ["docks", "Docks"],
  ["map", "Map"],
  ["flexibility", "Flexibility"],
  ["search", "Search"],
];

export function App({ day, version }: { readonly day: Day; readonly version: string }): VNode {
  const [run, setRun] = useState(day.runs[0]);
  const [view, setView] = useState(() => openingView(day, run));
  const runDay = useMemo(() => withFleetOf(day, run), [day, run]);
  const fleetSizes = [...new Set(day.runs.map(({ vehicles }) => vehicles.length))].sort((a, b) => a - b);

  useLayoutEffect(() => {
    if (!view.focus) return;
    document.getElementById("vehicles")?.scrollIntoView();
    document.getElementById("gantt")?.focus({ preventScroll: true });
  }, [view.focus]);

  // Panning the Gantt chart changes `view` many times a second; Preact skips the markup that is kept here.
  const { summary, otherSections } = useMemo(() => {
    function showFactory(chosen: Run, factory: number): void {
      setRun(chosen);
      setView(showingFactory(day, factory));
    }
    return {
      summary: <Summary day={day} />,
      otherSections: (
        <>
          {day.unassigned.length > 0 && <UnassignedOrders day={day} />}
          {day.subcontracted.length > 0 && <SubcontractedOrders day={day} />}
          <Docks day={day} onFactory={showFactory} />
          <MapSection day={day} />
          <Flexibility day={day} />
          <Search day={day} />
        </>
      ),
    };
  }, [day]);
  const lateOrders = useMemo(
    () => <LateOrders day={runDay} run={run} onRun={showRun} onOrder={(late) => setView(showingOrder(day, late))} />,
    [day, runDay, run],
  );

  /** The zoom stays, so that switching compares like with like. A stop or a late order belongs to one run. */
  function showRun(chosen: Run): void {
    setRun(chosen);
    setView((now) => ({ ...now, stop: null, focus: now.focus && "factory" in now.focus ? now.focus : null }));
  }

  return (
    <>
      <header>
        <h1>{day.name}</h1>
        <p>
          {day.calendar && `${describeFirstDay(day.calendar)} · `}
          {count(day.orders.length, "order")} ·{" "}
          {fleetSizes.length > 1 ? `${fleetSizes.join(" or ")} vehicles` : count(fleetSizes[0], "vehicle")} ·{" "}
          {count(day.factories.length, "factory", "factories")}
        </p>
        <nav aria-label="Sections">
          {CONTENTS.filter(([id]) => (id !== "unassigned" && id !== "subcontracted") || day[id].length > 0).map(
            ([id, title]) => (
              <a key={id} href={`#${id}`}>
                {title}
              </a>
            ),
          )}
        </nav>
      </header>
      <main>
        {summary}
        <Vehicles day={runDay} run={run} view={view} onRun={showRun} onView={setView} />
        {lateOrders}
        {otherSections}
      </main>
      <footer>Made by dockroute {version}</footer>
    </>
  );
}
