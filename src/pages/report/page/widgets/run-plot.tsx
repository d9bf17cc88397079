import type { VNode } from "preact";
import type { Run } from "../../../parts/analysis/day.js";
import { RunName } from "../../../parts/widgets/markup.js";
import { Plot, type PlotSpec } from "./plot.js";

interface RunPlotProps<Shown extends Run> {
  readonly title: string;
  readonly spec: PlotSpec;
  readonly runs: readonly Shown[];
  /** Stands beside the run's name. */
  readonly noteOf: (run: Shown) => string;
}

/** A plot with a line for each run, under its title and legend. */
export function RunPlot<Shown extends Run>({ title, spec, runs, noteOf }: RunPlotProps<Shown>): VNode {
  return (
    <figure>
      <figcaption>
        <h3>{title}</h3>
        <ul class="legend">
          {runs.map((run) => (
            <li key={run.index}>
              <RunName run={run} />
              <small>{noteOf(run)}</small>
            </li>
          ))}
        </ul>
      </figcaption>
      <Plot spec={spec} label={title} />
    </figure>
  );
}
