import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { localDayAt } from "../../../model/calendar.js";
import { describeDay, describeZone } from "../../../text/clock.js";
import type { Day, Run } from "../../parts/analysis/day.js";
import { count } from "../../parts/format.js";
import { MapPlayer } from "../../parts/map/map-player.js";
import { geographyOf } from "../../parts/map/projection.js";
import { OrderList } from "../../parts/orders/order-list.js";
import { choosingOrder, chosenOrder, type Selection } from "../../parts/selection.js";
import { DayChoice } from "../../parts/timeline/day-choice.js";
import { dateShown, showingDate, type TimelineView } from "../../parts/timeline/view.js";
import { RunSwitch, Section } from "../../parts/widgets/markup.js";
import type { ReportRun } from "../data.js";
import { useReading } from "./reading.js";
import { Costs } from "./sections/costs.js";
import { Doors } from "./sections/doors.js";
import { Flexibility } from "./sections/flexibility.js";
import { LateOrders } from "./sections/late-orders.js";
import { HandedOver, Unassigned } from "./sections/left-out.js";
import { Solver } from "./sections/solver.js";
import { Summary } from "./sections/summary.js";
import { Vehicles } from "./sections/vehicles.js";
import { isPlayed } from "./widgets/epoch-plot.js";

interface Chapter {
  readonly id: string;
  readonly title: string;
  /** False if it has nothing to show. It is then left out, in the menu too. */
  readonly content: VNode | false;
}

export function App({ day, version }: { readonly day: Day<ReportRun>; readonly version: string }): VNode {
  const { reading, setReading, jumpTo } = useReading(day);
  const { view, selection } = reading;
  const run = day.runs[reading.run];
  const date = dateShown(day, view);
  const geography = useMemo(() => geographyOf(day), [day]);
  const onView = (change: (view: TimelineView) => TimelineView): void =>
    setReading((now) => ({ ...now, view: change(now.view) }));
  const select = (chosen: Selection, { index }: Run = run): void =>
    setReading((now) => ({ ...now, run: index, selection: chosen }));

  /** The zoom stays, so that switching compares like with like. An order or a site is in every run, but a stop is not. */
  function showRun(chosen: Run): void {
    const planned = chosenOrder(chosen, selection);
    select(planned ? choosingOrder(planned) : { factory: selection.factory }, chosen);
  }

  // Panning the timeline changes `view` many times a second; Preact skips the markup that is kept here.
  const summary = useMemo(() => <Summary day={day} />, [day]);
  const solver = useMemo(
    (): Chapter[] => [
      { id: "flexibility", title: "Flexibility", content: day.runs.some(isPlayed) && <Flexibility day={day} /> },
      { id: "solver", title: "Solver", content: <Solver day={day} /> },
    ],
    [day],
  );
  const doors = useMemo(() => <Doors {...{ day, run, date }} onSelect={jumpTo} />, [day, run, date]);
  const plan = useMemo((): Chapter[] => {
    const listing = { day, run, selection, onSelect: (chosen: Selection): void => jumpTo(chosen, run) };
    const inAnyRun = (holds: (run: Run) => boolean): boolean => day.runs.some(holds);
    return [
      {
        id: "orders",
        title: "Orders",
        content: day.orders.length > 0 && (
          <>
            <p class="about">Choose an order to find its stops in the timeline.</p>
            <OrderList {...listing} date={date} />
          </>
        ),
      },
      {
        id: "late-orders",
        title: "Late orders",
        content: inAnyRun(({ lateOrders }) => lateOrders.length > 0) && <LateOrders {...listing} />,
      },
      {
        id: "unassigned",
        title: "Unassigned",
        content: inAnyRun(({ totals }) => totals.unassigned.length > 0) && <Unassigned {...listing} />,
      },
      {
        id: "subcontracted",
        title: "Handed over",
        content: inAnyRun(({ totals }) => totals.subcontracted.length > 0) && <HandedOver {...listing} />,
      },
      {
        id: "costs",
        title: "Costs",
        content: inAnyRun(({ money }) => money.cost > 0) && <Costs day={day} run={run} />,
      },
      {
        id: "docks",
        title: "Doors",
        content: inAnyRun(({ docks }) => docks.some(({ startTimes }) => startTimes.length > 0)) && doors,
      },
      {
        id: "map",
        title: "Map",
        content: geography !== null && <MapPlayer {...{ day, run, date, geography, selection }} onSelect={select} />,
      },
    ];
  }, [day, run, date, selection]);
  const vehicles = <Vehicles {...{ day, run, view, onView, selection }} onSelect={select} />;
  const chapters = [{ id: "vehicles", title: "Vehicles", content: vehicles }, ...plan, ...solver].filter(
    ({ content }) => content,
  );

  return (
    <>
      <header>
        <h1>{day.name}</h1>
        <p>{describeInstance(day)}</p>
        <nav aria-label="Sections">
          {[{ id: "summary", title: "Summary" }, ...chapters].map(({ id, title }) => (
            <a key={id} href={`#${id}`}>
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {summary}
        {(day.dates.length > 0 || day.runs.length > 1) && (
          <div id="choices">
            <DayChoice day={day} date={date} onDate={(chosen) => onView((now) => showingDate(day, now, chosen))} />
            <RunSwitch day={day} run={run} onRun={showRun} />
          </div>
        )}
        {chapters.map(({ id, title, content }) => (
          <Section key={id} id={id} title={title}>
            {content}
          </Section>
        ))}
      </main>
      <footer>Made by dockroute {version}</footer>
    </>
  );
}

function describeInstance({ calendar, dates, span, orders, runs, factories }: Day): string {
  const ends = [dates[0]?.whole ?? span, dates.at(-1)?.whole ?? span].map(({ from }) =>
    describeDay(localDayAt(from, calendar), calendar),
  );
  const sizes = [...new Set(runs.map(({ vehicles }) => vehicles.length))].sort((a, b) => a - b);
  return [
    calendar && [[...new Set(ends)].join(" to "), describeZone(calendar)].filter(Boolean).join(", "),
    count(orders.length, "order"),
    sizes.length > 1 ? `${sizes.join(" or ")} vehicles` : count(sizes[0], "vehicle"),
    count(factories.length, "site"),
  ]
    .filter(Boolean)
    .join(" · ");
}
