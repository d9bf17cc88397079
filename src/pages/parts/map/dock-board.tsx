import type { VNode } from "preact";
import type { Day, Run } from "../analysis/day.js";
import { maxOf } from "../analysis/numbers.js";
import { FactoryName, StackedBar } from "../widgets/markup.js";
import { STATUSES } from "./fleet.js";

interface BoardProps {
  readonly day: Day;
  readonly run: Run;
  readonly time: number;
  readonly factories: readonly number[];
}

/** The docks at one moment, as a list: busy factories often share a site, where the map cannot tell them apart. */
export function DockBoard({ day, run, time, factories }: BoardProps): VNode {
  const mostVehicles = maxOf(factories, (factory) =>
    maxOf(day.runs, ({ docks }) => docks[factory].portsInUse.peak + docks[factory].queue.peak),
  );
  return (
    <table class="board" aria-label={`Doors of ${run.label} at this time`}>
      <thead>
        <tr>
          <th scope="col" class="text">
            Site
          </th>
          <th scope="col">Doors</th>
          <th scope="col">Queue</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {factories.map((factory) => {
          const { ports, portsInUse, queue } = run.docks[factory];
          const parts = [
            { colour: STATUSES["at a door"].colour, value: portsInUse.at(time) },
            { colour: STATUSES.queuing.colour, value: queue.at(time) },
          ];
          return (
            <tr key={factory}>
              <th scope="row" class="text">
                <FactoryName day={day} factory={factory} />
              </th>
              <td>
                {portsInUse.at(time)}/{ports ?? "∞"}
              </td>
              <td>{queue.at(time)}</td>
              <td>
                <StackedBar parts={parts} whole={mostVehicles} />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
