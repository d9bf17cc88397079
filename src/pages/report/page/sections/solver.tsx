import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import {
  type Counters,
  downhillGain,
  HOST_LEGEND,
  hostRows,
  type OperatorProfile,
} from "../../../../engine/profile.js";
import { NO_FIGURE } from "../../../../text/cells.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { maxOf, sumOf } from "../../../parts/analysis/numbers.js";
import { computingTime, count, number, percent } from "../../../parts/format.js";
import { RunName, TableFrame } from "../../../parts/widgets/markup.js";
import type { ReportRun } from "../../data.js";
import { CostPlot } from "../widgets/cost-plot.js";
import { type EpochMeasure, EpochPlot, isPlayed } from "../widgets/epoch-plot.js";

function decisionTimeIn(unit: string, perSecond: number): EpochMeasure {
  return {
    title: "Time per epoch",
    yLabel: `Decision time (${unit})`,
    unit: ` ${unit}`,
    decimals: 1,
    valueIn: (epoch) => epoch.decisionSeconds * perSecond,
  };
}

const IN_SECONDS = decisionTimeIn("s", 1);
const IN_MILLISECONDS = decisionTimeIn("ms", 1000);

function counterMeasure(title: string, yLabel: string, valueIn: (counters: Counters) => number): EpochMeasure {
  return { title, yLabel, unit: "", decimals: 0, valueIn: ({ counters }) => (counters ? valueIn(counters) : 0) };
}

/** Two to a row. */
const COUNTER_MEASURES = [
  [
    counterMeasure("Candidates per epoch", "Candidates", ({ candidates }) => candidates),
    counterMeasure(
      "Candidates per second",
      "Candidates a second",
      ({ candidates, seconds }) => seconds && candidates / seconds,
    ),
  ],
  [
    counterMeasure("Full evaluations per epoch", "Full evaluations", ({ evaluations }) => evaluations),
    counterMeasure("Improvements per epoch", "Improving steps", ({ improvements }) => improvements),
  ],
];

/** Files of earlier releases have only the net gain. */
function ifRecorded(cell: (operator: Required<OperatorProfile>) => number): (operator: OperatorProfile) => string {
  return (operator) =>
    operator.uphillCost === undefined ? NO_FIGURE : number(cell(operator as Required<OperatorProfile>));
}

const COLUMNS: readonly (readonly [string, (operator: OperatorProfile) => string])[] = [
  ["Calls", ({ calls }) => number(calls)],
  ["Candidates", ({ candidates }) => number(candidates)],
  ["Pruned", ({ pruned, candidates }) => percent(pruned, candidates, 1)],
  ["Full evaluations", ({ evaluations }) => number(evaluations)],
  ["Improvements", ({ improvements }) => number(improvements)],
  ["Cost gained", ifRecorded(downhillGain)],
  ["Uphill steps", ifRecorded(({ uphillSteps }) => uphillSteps)],
  ["Cost lost", ifRecorded(({ uphillCost }) => uphillCost)],
  ["Net gain", ({ costGained }) => number(costGained)],
];

export function Solver({ day }: { readonly day: Day<ReportRun> }): VNode {
  const isSlow = day.runs.some(({ epochs }) => epochs.some((epoch) => epoch.decisionSeconds >= 5));
  const counted = useMemo(() => ({ ...day, runs: day.runs.filter(({ epochs }) => epochs[0]?.counters) }), [day]);
  return (
    <>
      <p class="about">How each plan was made: the settings, the time taken, and what the search did with it.</p>
      {day.runs.some(isPlayed) && <EpochPlot day={day} measure={isSlow ? IN_SECONDS : IN_MILLISECONDS} />}
      {counted.runs.some(isPlayed) &&
        COUNTER_MEASURES.map((row) => (
          <div key={row[0].title} class="columns">
            {row.map((measure) => (
              <EpochPlot key={measure.title} day={counted} measure={measure} />
            ))}
          </div>
        ))}
      <CostPlot day={day} />
      {day.runs.map((run) => (
        <RunSolver key={run.index} run={run} />
      ))}
    </>
  );
}

function ProfileTable({ run }: { readonly run: ReportRun }): VNode {
  const host = hostRows(
    run,
    sumOf(run.epochs, (epoch) => epoch.decisionSeconds),
  );
  const allSeconds = sumOf([...run.profile, ...host], ({ seconds }) => seconds);
  const noCounts = COLUMNS.map(() => "");
  const rows = [
    ...run.profile.map((operator) => ({ ...operator, cells: COLUMNS.map(([, cell]) => cell(operator)) })),
    ...host.map(({ name, seconds }) => ({ name: `host: ${name}`, seconds, cells: noCounts })),
    { name: "all", seconds: allSeconds, cells: noCounts },
  ];
  return (
    <TableFrame label={`Operators of ${run.label}`}>
      <thead>
        <tr>
          <th scope="col" class="text">
            Operator
          </th>
          {[...COLUMNS.map(([title]) => title), "Time", "Share of time"].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, cells, seconds }) => (
          <tr key={name}>
            <th scope="row" class="text">
              {name}
            </th>
            {[...cells, computingTime(seconds), percent(seconds, allSeconds, 1)].map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </TableFrame>
  );
}

function RunSolver({ run }: { readonly run: Run & ReportRun }): VNode {
  const { epochs, profile, epochsCutShort, wallSeconds } = run;
  const { parameters, ...settings } = run.settings;
  const seconds = epochs.map((epoch) => epoch.decisionSeconds).sort((a, b) => a - b);
  return (
    <article class="run-search">
      <h3>
        <RunName run={run} />
      </h3>
      <p class="facts">
        {isPlayed(run)
          ? `${count(epochs.length, "epoch")} in ${computingTime(wallSeconds)} · median ${computingTime(seconds[seconds.length >> 1])} · longest ${computingTime(maxOf(seconds, Number))}`
          : `${settings.policy === "given" ? "Priced" : "Planned"} in ${computingTime(wallSeconds)}`}
        {epochsCutShort > 0 && <strong> · the time limit cut {count(epochsCutShort, "epoch")} short</strong>}
      </p>
      {profile.length > 0 && (
        <details open={isPlayed(run)}>
          <summary>Operators</summary>
          <ProfileTable run={run} />
          {run.hostProfile && <p class="facts">{HOST_LEGEND}</p>}
        </details>
      )}
      <details>
        <summary>Settings</summary>
        <p class="facts">
          {[...Object.entries(settings), ...Object.entries(parameters)]
            .map(([name, value]) => `${name}=${value}`)
            .join(", ")}
        </p>
      </details>
    </article>
  );
}
