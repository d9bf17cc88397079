import type { VNode } from "preact";
import type { OperatorProfile } from "../../../../engine/profile.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { maxOf, sumOf } from "../../../parts/analysis/numbers.js";
import { computingTime, count, number, percent } from "../../../parts/format.js";
import { RunName, TableFrame } from "../../../parts/widgets/markup.js";
import type { ReportRun } from "../../data.js";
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

const COLUMNS: readonly (readonly [string, (operator: OperatorProfile, allSeconds: number) => string])[] = [
  ["Calls", ({ calls }) => number(calls)],
  ["Candidates", ({ candidates }) => number(candidates)],
  ["Pruned", ({ pruned, candidates }) => percent(pruned, candidates, 1)],
  ["Full evaluations", ({ evaluations }) => number(evaluations)],
  ["Improvements", ({ improvements }) => number(improvements)],
  ["Cost gained", ({ costGained }) => number(costGained)],
  ["Time", ({ seconds }) => computingTime(seconds)],
  ["Share of time", ({ seconds }, allSeconds) => percent(seconds, allSeconds)],
];

export function Solver({ day }: { readonly day: Day<ReportRun> }): VNode {
  const isSlow = day.runs.some(({ epochs }) => epochs.some((epoch) => epoch.decisionSeconds >= 5));
  return (
    <>
      <p class="about">How each plan was made: the settings, the time taken, and what the search did with it.</p>
      {day.runs.some(isPlayed) && <EpochPlot day={day} measure={isSlow ? IN_SECONDS : IN_MILLISECONDS} />}
      {day.runs.map((run) => (
        <RunSolver key={run.index} run={run} />
      ))}
    </>
  );
}

function RunSolver({ run }: { readonly run: Run & ReportRun }): VNode {
  const { epochs, profile, epochsCutShort, wallSeconds } = run;
  const { parameters, ...settings } = run.settings;
  const seconds = epochs.map((epoch) => epoch.decisionSeconds).sort((a, b) => a - b);
  const allSeconds = sumOf(profile, (operator) => operator.seconds);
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
          <TableFrame label={`Operators of ${run.label}`}>
            <thead>
              <tr>
                <th scope="col" class="text">
                  Operator
                </th>
                {COLUMNS.map(([title]) => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {profile.map((operator) => (
                <tr key={operator.name}>
                  <th scope="row" class="text">
                    {operator.name}
                  </th>
                  {COLUMNS.map(([title, cell]) => (
                    <td key={title}>{cell(operator, allSeconds)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </TableFrame>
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
