import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { openingHours } from "../../../../model/hours.js";
import { describeHours } from "../../../../text/clock.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { busiestFirst, type Dock, describePorts } from "../../../parts/analysis/docks.js";
import { maxOf } from "../../../parts/analysis/numbers.js";
import { secondsOf } from "../../../parts/analysis/routes.js";
import { count, hours, percent } from "../../../parts/format.js";
import { ACTIVITY_COLOURS, INK } from "../../../parts/palette.js";
import {
  FactoryName,
  FindBox,
  LineSample,
  matches,
  Pager,
  RunName,
  Section,
  Swatch,
} from "../../../parts/widgets/markup.js";
import { TIME_AXIS_LABEL } from "../../../parts/widgets/time-axis.js";
import { Plot, type PlotSpec } from "../widgets/plot.js";

interface DocksProps {
  readonly day: Day;
  readonly onFactory: (run: Run, factory: number) => void;
}

const PORTS_LINE = { colour: INK, dash: [4, 3] };

export function Docks({ day, onFactory }: DocksProps): VNode {
  const [first, setFirst] = useState(0);
  const [wanted, setWanted] = useState("");
  const visited = useMemo(() => busiestFirst(day.runs), [day]);
  const found = visited.filter((factory) => matches(wanted, day.factories[factory].id));
  const pageSize = day.runs.length === 1 ? 6 : 3;
  const unvisited = day.factories.length - visited.length;
  const about = `Ports in use and the queue behind them, busiest factory first.${
    unvisited > 0 ? ` ${count(unvisited, "factory", "factories")} had no stop.` : ""
  }`;

  function find(text: string): void {
    setWanted(text);
    setFirst(0);
  }

  return (
    <Section id="docks" title="Docks" about={about}>
      <div class="toolbar">
        <FindBox label="Find a factory" text={wanted} onText={find} />
        <ul class="legend">
          <li>
            <Swatch colour={ACTIVITY_COLOURS.docking} />
            at a port
          </li>
          <li>
            <Swatch colour={ACTIVITY_COLOURS.queuing} />
            queuing
          </li>
          <li>
            <LineSample {...PORTS_LINE} />
            number of ports
          </li>
        </ul>
      </div>
      <div class={day.runs.length === 1 ? "dock-grid" : ""}>
        {found.slice(first, first + pageSize).map((factory) => (
          <article key={factory} class="dock">
            <h3>
              <FactoryName day={day} factory={factory} />{" "}
              <small>
                {describePorts(day.factories[factory].ports)}
                {day.hasClosedHours && `, open ${describeHours(openingHours(day.factories[factory]))}`}
              </small>
            </h3>
            <div class="columns">
              {day.runs.map((run) => (
                <DockChart key={run.index} day={day} run={run} dock={run.docks[factory]} onFactory={onFactory} />
              ))}
            </div>
          </article>
        ))}
      </div>
      {found.length === 0 && <p class="empty">No such factory had a stop.</p>}
      <Pager first={first} size={pageSize} total={found.length} onFirst={setFirst} />
    </Section>
  );
}

function DockChart({ day, run, dock, onFactory }: DocksProps & { readonly run: Run; readonly dock: Dock }): VNode {
  const spec = useMemo(() => plotOf(day, dock), [day, dock]);
  const { factory, ports, stops, portsInUse, queue } = dock;
  const queuing = queue.peak === 0 ? "no queue" : `${hours(queue.total)} queuing, longest queue ${queue.peak}`;
  const use =
    ports === undefined
      ? `at most ${portsInUse.peak} at once`
      : `ports ${percent(portsInUse.total, ports * secondsOf(day.span))} used`;
  return (
    <div>
      {day.runs.length > 1 && <RunName run={run} />}
      <p class="facts">
        <button type="button" class="link" title="Show in the Gantt chart" onClick={() => onFactory(run, factory)}>
          {count(stops, "stop")}
        </button>{" "}
        · {use} · {queuing}
      </p>
      <Plot spec={spec} label={`Vehicles at ${day.factoryNames[factory]} in ${run.label}`} />
    </div>
  );
}

function plotOf({ span, runs, calendar }: Day, { factory, ports, portsInUse, queue }: Dock): PlotSpec {
  const times = [...new Set([span.from, ...portsInUse.times, ...queue.times, span.to])].sort((a, b) => a - b);
  const inUse = times.map((time) => portsInUse.at(time));
  const queuing = times.map((time) => queue.at(time));
  return {
    span,
    calendar,
    times,
    series: [
      { colour: ACTIVITY_COLOURS.queuing, dash: [], isArea: true, values: inUse.map((used, at) => used + queuing[at]) },
      { colour: ACTIVITY_COLOURS.docking, dash: [], isArea: true, values: inUse },
      ...(ports === undefined ? [] : [{ ...PORTS_LINE, values: times.map(() => ports) }]),
    ],
    xLabel: TIME_AXIS_LABEL,
    yLabel: "Vehicles",
    // One scale for all runs of this factory.
    yMost: maxOf(runs, ({ docks }) => (ports ?? docks[factory].portsInUse.peak) + docks[factory].queue.peak),
    isCount: true,
    height: 160,
    describe: (index) => `${inUse[index]} of ${describePorts(ports)} in use, ${queuing[index]} queuing`,
  };
}
