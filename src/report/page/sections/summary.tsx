import type { VNode } from "preact";
import { bottleneckOf } from "../analysis/bottleneck.js";
import type { Day, Run } from "../analysis/day.js";
import { sumOf } from "../analysis/numbers.js";
import { ACTIVITIES, secondsOf } from "../analysis/routes.js";
import { count, hours, number, percent } from "../format.js";
import { ACTIVITY_COLOURS } from "../palette.js";
import { RunName, StackedBar, Swatch } from "../widgets/parts.js";

export function Summary({ day }: { readonly day: Day }): VNode {
  const haveSameRules = new Set(day.runs.map(({ rules }) => JSON.stringify(rules))).size === 1;
  return (
    <section id="summary" aria-label="Summary">
      {!haveSameRules && (
        <p class="notice">These runs were played under different rules, so their scores do not compare.</p>
      )}
      <div class="columns">
        {day.runs.map((run) => (
          <RunSummary key={run.index} day={day} run={run} />
        ))}
      </div>
    </section>
  );
}

function RunSummary({ day, run }: { readonly day: Day; readonly run: Run }): VNode {
  const { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds } = run.totals;
  const { finding, evidence } = bottleneckOf(day, run);
  const orders = day.orders.length;
  const stops = run.routes.flat();
  const forDistance = number(run.totals.scoreParts.distance, 2);
  const forLateness = number(run.totals.scoreParts.lateness, 2);
  const queuedStops = stops.filter((stop) => stop.startsAt > stop.arrivesAt).length;
  const usedVehicles = run.routes.filter((route) => route.length > 0).length;
  const work = ACTIVITIES.map((activity) => ({
    activity,
    colour: ACTIVITY_COLOURS[activity],
    value: sumOf(stops, (stop) => secondsOf(stop.phases[activity])),
  }));
  const workSeconds = sumOf(work, ({ value }) => value);

  return (
    <article class="card run-summary" aria-label={run.label}>
      <h2>
        <RunName run={run} />
      </h2>
      <dl class="figures">
        <Figure
          name="Score"
          value={number(score, 2)}
          note={`distance\u00a0${forDistance} +\u00a0lateness\u00a0${forLateness}`}
        />
        <Figure
          name="On time"
          value={percent(orders - lateOrders, orders, 1)}
          note={lateOrders === 0 ? "no order late" : `${number(lateOrders)} late, ${hours(tardinessSeconds)} in all`}
        />
        <Figure name="Distance" value={`${number(distanceKm)} km`} note={`by ${count(usedVehicles, "vehicle")}`} />
        <Figure
          name="Queuing"
          value={hours(queuingSeconds)}
          note={`at ${number(queuedStops)} of ${count(stops.length, "stop")}`}
        />
      </dl>
      <p class="bottleneck">
        <strong>{finding}:</strong> {evidence}.
      </p>
      <div>
        <h3>The fleet's {hours(workSeconds)} of work</h3>
        <StackedBar parts={work} whole={workSeconds} />
        <ul class="legend">
          {work.map(({ activity, colour, value }) => (
            <li key={activity}>
              <Swatch colour={colour} />
              {activity} {percent(value, workSeconds)}
            </li>
          ))}
        </ul>
      </div>
    </article>
  );
}

function Figure({ name, value, note }: Readonly<Record<"name" | "value" | "note", string>>): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      <dd class="note">{note}</dd>
    </div>
  );
}
