import type { VNode } from "preact";
import { deliveryMoment, shownParts } from "../../../../formats/solution/wording.js";
import { COMPETITION_RULES } from "../../../../model/rules.js";
import { type Day, type Run, withFleetOf } from "../../../parts/analysis/day.js";
import { sumOf } from "../../../parts/analysis/numbers.js";
import { type Activity, type RouteStop, secondsIn } from "../../../parts/analysis/routes.js";
import { count, hours, number, percent } from "../../../parts/format.js";
import { ACTIVITY_COLOURS } from "../../../parts/palette.js";
import { RunName, StackedBar, Swatch } from "../../../parts/widgets/markup.js";
import { bottleneckOf } from "../analysis/bottleneck.js";

export function Summary({ day }: { readonly day: Day }): VNode {
  // An older file lacks the rules that came later, and was played under their defaults.
  const haveSameRules =
    new Set(day.runs.map(({ rules }) => JSON.stringify({ ...COMPETITION_RULES, ...rules }))).size === 1;
  return (
    <section id="summary" aria-label="Summary">
      {!haveSameRules && (
        <p class="notice">These runs were played under different rules, so their scores do not compare.</p>
      )}
      {day.hasSeveralFleets && <p class="notice">{describeFleets(day)}</p>}
      <div class="columns">
        {day.runs.map((run) => (
          <RunSummary key={run.index} day={withFleetOf(day, run)} run={run} />
        ))}
      </div>
    </section>
  );
}

/** What would make one fleet seem better than it is. */
function describeFleets({ runs, unassigned }: Day): string {
  const isDivided = runs.some(({ vehicles }) => vehicles.some(({ costPerKm }) => costPerKm === undefined));
  const sizesDiffer = runs.some(({ vehicles }) => vehicles.length !== runs[0].vehicles.length);
  const ordersDiffer = runs.some(({ totals }) => totals.unassigned.length < unassigned.length);
  return [
    "These runs have different fleets.",
    isDivided && sizesDiffer
      ? "The score divides kilometres by the fleet size, so compare distance and lateness too."
      : "",
    ordersDiffer ? "Some can take fewer orders than others, and their figures leave those orders out." : "",
  ].join(" ");
}

function RunSummary({ day, run }: { readonly day: Day; readonly run: Run }): VNode {
  const { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds, waitingSeconds, overtimeSeconds } =
    run.totals;
  const { finding, evidence } = bottleneckOf(day, run);
  const orders = day.orders.length - day.unassigned.length;
  const stops = run.routes.flat();
  const parts = shownParts(run.totals.scoreParts).map(([name, points]) => `${name}\u00a0${number(points, 2)}`);
  const lateness = lateOrders === 0 ? "no order late" : `${number(lateOrders)} late, ${hours(tardinessSeconds)} in all`;
  const stopsWith = (activity: Activity): string =>
    `at ${number(stops.filter((stop) => secondsIn(stop, activity) > 0).length)} of ${count(stops.length, "stop")}`;
  const vehiclesWith = (holds: (stop: RouteStop) => boolean): string =>
    `by ${count(run.routes.filter((route) => route.some(holds)).length, "vehicle")}`;
  const work = day.activities.map((activity) => ({
    activity,
    colour: ACTIVITY_COLOURS[activity],
    value: sumOf(stops, (stop) => secondsIn(stop, activity)),
  }));
  const workSeconds = sumOf(work, ({ value }) => value);

  return (
    <article class="card run-summary" aria-label={run.label}>
      <h2>
        <RunName run={run} />
      </h2>
      <dl class="figures">
        <Figure name="Score" value={number(score, 2)} note={parts.join(" +\u00a0")} />
        <Figure
          name="On time"
          value={percent(orders - lateOrders, orders, 1)}
          note={`${lateness}; counted ${deliveryMoment(run.rules, day.orders)}`}
        />
        <Figure name="Distance" value={`${number(distanceKm)} km`} note={vehiclesWith(() => true)} />
        <Figure name="Queuing" value={hours(queuingSeconds)} note={stopsWith("queuing")} />
        {day.activities.includes("waiting") && (
          <Figure name="Waiting" value={hours(waitingSeconds)} note={stopsWith("waiting")} />
        )}
        {day.hasShifts && (
          <Figure
            name="Overtime"
            value={hours(overtimeSeconds)}
            note={vehiclesWith((stop) => stop.overtime.length > 0)}
          />
        )}
        {day.subcontracted.length > 0 && (
          <Figure
            name="Handed over"
            value={count(run.totals.subcontracted.length, "order")}
            note="counted as on time"
          />
        )}
        {day.unassigned.length > 0 && (
          <Figure name="Unassigned" value={count(day.unassigned.length, "order")} note="not in the other figures" />
        )}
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
