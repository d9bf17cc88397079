import type { VNode } from "preact";
import type { Day } from "../../../parts/analysis/day.js";
import type { ReportRun } from "../../data.js";
import { type EpochMeasure, EpochPlot } from "../widgets/epoch-plot.js";

const WAITING: EpochMeasure = {
  title: "Vehicles waiting for a door",
  yLabel: "Vehicles",
  unit: "",
  decimals: 0,
  valueIn: (epoch) => epoch.waitingVehicles,
};

const COMMITTED: EpochMeasure = {
  title: "Mean committed time",
  yLabel: "Committed time (min)",
  unit: " min",
  decimals: 0,
  valueIn: (epoch) => epoch.meanCommittedSeconds / 60,
};

export function Flexibility({ day }: { readonly day: Day<ReportRun> }): VNode {
  return (
    <>
      <p class="about">
        How free the fleet was to take new orders; lower is freer. A vehicle is committed until it leaves the site that
        it is at or is driving to.
      </p>
      <div class="columns">
        <EpochPlot day={day} measure={WAITING} />
        <EpochPlot day={day} measure={COMMITTED} />
      </div>
    </>
  );
}
