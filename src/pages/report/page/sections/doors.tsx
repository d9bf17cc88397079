import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { openingHours } from "../../../../model/hours.js";
import { describeHours } from "../../../../text/clock.js";
import { type PlanDate, touches } from "../../../parts/analysis/dates.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { type Dock, describeDoors, worstFirst } from "../../../parts/analysis/docks.js";
import { maxOf } from "../../../parts/analysis/numbers.js";
import { secondsOf } from "../../../parts/analysis/routes.js";
import type { Span } from "../../../parts/analysis/steps.js";
import { count, duration, hours, percent } from "../../../parts/format.js";
import { ACTIVITY_COLOURS, INK } from "../../../parts/palette.js";
import type { Selection } from "../../../parts/selection.js";
import { FactoryName, FindBox, LineSample, matches, Pager, RunName, Swatch } from "../../../parts/widgets/markup.js";
import { TIME_AXIS_LABEL } from "../../../parts/widgets/time-axis.js";
import { Plot, type PlotSpec } from "../widgets/plot.js";

interface DoorsProps {
  readonly day: Day;
  /** It ranks the sites. */
  readonly run: Run;
  readonly date: PlanDate | undefined;
  readonly onSelect: (selection: Selection, run: Run) => void;
}

const PORTS_LINE = { colour: INK, dash: [4, 3] };

export function Doors({ day, run: ranking, date, onSelect }: DoorsProps): VNode {
  const [first, setFirst] = useState(0);
  const [wanted, setWanted] = useState("");
  const visited = useMemo(() => worstFirst(ranking, day.runs), [day, ranking]);
  const found = visited.filter((factory) => matches(wanted, day.factories[factory].id, day.factoryNames[factory]));
  const pageSize = day.runs.length === 1 ? 6 : 3;
  const measure =
    ranking.lateOrders.length > 0
      ? "late orders lost most time, then where vehicles queued longest"
      : ranking.totals.queuingSeconds > 0
        ? "vehicles queued longest"
        : "each door had most work";

  function find(text: string): void {
    setWanted(text);
    setFirst(0);
  }

  return (
    <>
      <p class="about">
        Doors in use and the queue behind them. First come the sites where {measure}
        {day.dates.length > 0 && ", over all days"}.
      </p>
      <div class="toolbar">
        <FindBox label="Find a site" text={wanted} onText={find} />
        <ul class="legend">
          <li>
            <Swatch colour={ACTIVITY_COLOURS.docking} />
            at a door
          </li>
          <li>
            <Swatch colour={ACTIVITY_COLOURS.queuing} />
            queuing
          </li>
          <li>
            <LineSample {...PORTS_LINE} />
            number of doors
          </li>
        </ul>
        <Pager first={first} size={pageSize} total={found.length} onFirst={setFirst} />
      </div>
      <div class={day.runs.length === 1 ? "dock-grid" : ""}>
        {found.slice(first, first + pageSize).map((factory) => (
          <article key={factory} class="dock">
            <h3>
              <FactoryName day={day} factory={factory} />{" "}
              <small>
                {describeDoors(day.factories[factory].ports)}
                {day.hasClosedHours && `, open ${describeHours(openingHours(day.factories[factory]))}`}
              </small>
            </h3>
            <div class="columns">
              {day.runs.map((run) => (
                <DockChart key={run.index} {...{ day, run, date, onSelect }} dock={run.docks[factory]} />
              ))}
            </div>
          </article>
        ))}
      </div>
      {found.length === 0 && <p class="empty">No such site had a stop.</p>}
    </>
  );
}

function DockChart({ day, run, date, dock, onSelect }: DoorsProps & { readonly dock: Dock }): VNode {
  const { span } = date ?? day;
  const spec = useMemo(() => plotOf(day, span, dock), [day, span, dock]);
  const { factory, ports, portsInUse, queue, lostSeconds } = dock;
  const stops = dock.startTimes.filter((time) => !date || touches(date, { from: time, to: time })).length;
  const longest = queue.peakDuring(span);
  const queuing = longest === 0 ? "no queue" : `${hours(queue.totalDuring(span))} queuing, longest queue ${longest}`;
  const use =
    ports === undefined
      ? `at most ${portsInUse.peakDuring(span)} at once`
      : `doors ${percent(portsInUse.totalDuring(span), ports * secondsOf(span))} used`;
  return (
    <div>
      {day.runs.length > 1 && <RunName run={run} />}
      <p class="facts">
        <button type="button" class="link" title="Show in the timeline" onClick={() => onSelect({ factory }, run)}>
          {count(stops, "stop")}
        </button>{" "}
        · {use} · {queuing}
        {lostSeconds > 0 && (
          <strong>
            {" "}
            · late orders lost {duration(lostSeconds)}
            {date && " over all days"}
          </strong>
        )}
      </p>
      <Plot spec={spec} label={`Vehicles at ${day.factoryNames[factory]} in ${run.label}`} />
    </div>
  );
}

function plotOf(day: Day, span: Span, { factory, ports, portsInUse, queue }: Dock): PlotSpec {
  const times = [...new Set([span.from, ...portsInUse.times, ...queue.times, span.to])]
    .filter((time) => span.from <= time && time <= span.to)
    .sort((a, b) => a - b);
  const inUse = times.map((time) => portsInUse.at(time));
  const queuing = times.map((time) => queue.at(time));
  return {
    span,
    day,
    times,
    series: [
      { colour: ACTIVITY_COLOURS.queuing, dash: [], isArea: true, values: inUse.map((used, at) => used + queuing[at]) },
      { colour: ACTIVITY_COLOURS.docking, dash: [], isArea: true, values: inUse },
      ...(ports === undefined ? [] : [{ ...PORTS_LINE, values: times.map(() => ports) }]),
    ],
    xLabel: TIME_AXIS_LABEL,
    yLabel: "Vehicles",
    // One scale for all runs of this factory.
    yMost: maxOf(day.runs, ({ docks }) => (ports ?? docks[factory].portsInUse.peak) + docks[factory].queue.peak),
    isCount: true,
    height: 160,
    describe: (index) => `${inUse[index]} of ${describeDoors(ports)} in use, ${queuing[index]} queuing`,
  };
}
