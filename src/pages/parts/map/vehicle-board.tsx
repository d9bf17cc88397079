import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Day, Run } from "../analysis/day.js";
import type { Selecting } from "../selection.js";
import { FindBox, matches } from "../widgets/markup.js";
import { type Column, Table } from "../widgets/table.js";
import { describeWhereabouts, type Whereabouts } from "./fleet.js";

interface BoardProps extends Selecting {
  readonly day: Day;
  readonly run: Run;
  readonly fleet: readonly Whereabouts[];
}

/** Where each vehicle is, in words: a large fleet has more names than a map has room for. */
export function VehicleBoard({ day, run, fleet, selection, onSelect }: BoardProps): VNode {
  const [wanted, setWanted] = useState("");
  const rows = useMemo(
    () =>
      run.vehicles.flatMap(({ id, name, driverName }, vehicle) =>
        matches(wanted, id, name, driverName) ? vehicle : [],
      ),
    [run, wanted],
  );
  const columns: Column<number>[] = [
    { title: "Vehicle", value: (vehicle) => run.vehicles[vehicle].id },
    { title: "Where", kind: "prose", value: (vehicle) => describeWhereabouts(day, fleet[vehicle]) },
  ];
  const pageSize = day.runs.length === 1 ? 12 : 6;
  return (
    <div class="vehicle-board">
      <Table
        label={`Where the vehicles of ${run.label} are`}
        {...{ columns, rows, pageSize }}
        tools={run.vehicles.length > pageSize && <FindBox label="Find a vehicle" text={wanted} onText={setWanted} />}
        isChosen={(vehicle) => vehicle === selection.vehicle}
        onChoose={(vehicle) => onSelect({ vehicle })}
      />
    </div>
  );
}
