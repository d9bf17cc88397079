import type { VNode } from "preact";
import type { Run } from "../../../parts/analysis/day.js";
import { RunName, TableFrame } from "../../../parts/widgets/markup.js";
import { verdictOf } from "../analysis/verdict.js";

export function Comparison({ baseline, other }: { readonly baseline: Run; readonly other: Run }): VNode {
  const { finding, evidence, warnings, differences } = verdictOf(baseline, other);
  return (
    <article class="card verdict columns" aria-label={`${other.label} against ${baseline.label}`}>
      <div>
        <h2>{finding}</h2>
        <p>{evidence}</p>
        {warnings.length > 0 && (
          <div class="warning">
            <h3>Not like for like</h3>
            <ul>
              {warnings.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          </div>
        )}
      </div>
      <TableFrame label={`Differences of ${other.label} from ${baseline.label}`}>
        <thead>
          <tr>
            <td />
            {[baseline, other].map((run) => (
              <th key={run.index} scope="col">
                <RunName run={run} />
              </th>
            ))}
            <th scope="col">Difference</th>
          </tr>
        </thead>
        <tbody>
          {differences.map(({ name, cells }) => (
            <tr key={name}>
              <th scope="row" class="text">
                {name}
              </th>
              {cells.map((cell, index) => (
                <td key={index}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </TableFrame>
    </article>
  );
}
