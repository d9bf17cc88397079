import type { VNode } from "preact";
import { deliveryMoment, shownParts } from "../../../../formats/solution/wording.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { sumOf } from "../../../parts/analysis/numbers.js";
import { type Activity, type RouteStop, secondsIn } from "../../../parts/analysis/routes.js";
import { Breaches } from "../../../parts/breaches.js";
import { count, duration, hours, money, number, percent } from "../../../parts/format.js";
import { ACTIVITY_COLOURS } from "../../../parts/palette.js";
import { RunName, StackedBar, Swatch } from "../../../parts/widgets/markup.js";
import type { ReportRun } from "../../data.js";
import { bottleneckOf } from "../analysis/bottleneck.js";
import { Comparison } from "./comparison.js";

const MOST_CAUSES = 3;

export function Summary({ day }: { readonly day: Day<ReportRun> }): VNode {
  // A saving is measured against what was really driven, or else against the worst run. The best comes first.
  const ranked = day.runs.toSorted((a, b) => a.totals.score - b.totals.score || b.index - a.index);
  const baseline = day.runs.find(({ settings }) => settings.policy === "given") ?? ranked[ranked.length - 1];
  return (
    <section id="summary" aria-label="Summary">
      {ranked.map((other) => other !== baseline && <Comparison key={other.index} {...{ baseline, other }} />)}
      {day.runs.map(
        ({ index, label, breaches = [] }) =>
          breaches.length > 0 && <Breaches key={`breaches ${index}`} subject={label} breaches={breaches} />,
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
  const { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds, waitingSeconds, overtimeSeconds } =
    run.totals;
  const { unassigned, subcontracted, scoreParts } = run.totals;
  const { cost, distance, fixed, hourly, haulier, penalties } = run.money;
  const { total: penalty, ...penaltyParts } = penalties;
  const orders = day.orders.length - unassigned.length;
  const stops = run.routes.flat();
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
        {cost > 0 ? (
          <Figure name="Cost" value={money(cost)} note={sum(positive({ distance, fixed, hourly, haulier }))} />
        ) : (
          <Figure name="Score" value={money(score)} note={sum(shownParts(scoreParts))} />
        )}
        {cost > 0 && penalty > 0 && (
          <Figure name="Penalties" value={money(penalty)} note={`${sum(positive(penaltyParts))}; not paid`} />
        )}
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
        {subcontracted.length > 0 && (
          <Figure name="Handed over" value={count(subcontracted.length, "order")} note="counted as on time" />
        )}
        {unassigned.length > 0 && (
          <Figure name="Unassigned" value={count(unassigned.length, "order")} note="not in the other figures" />
        )}
      </dl>
      <div>
        <Findings day={day} run={run} />
      </div>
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

function positive(amounts: Readonly<Record<string, number>>): [string, number][] {
  return Object.entries(amounts).filter(([, amount]) => amount > 0);
}

function sum(parts: readonly (readonly [name: string, amount: number])[]): string {
  return parts.map(([name, amount]) => `${name}\u00a0${money(amount)}`).join(" +\u00a0");
}

/** The causes that the solution states, for the latest orders. Only without those is a bottleneck worked out. */
function Findings({ day, run }: { readonly day: Day; readonly run: Run }): VNode | null {
  const explained = run.lateOrders.flatMap(({ order, lateSeconds }) => {
    const cause = run.orders.get(order.id)?.cause;
    return cause === undefined
      ? []
      : { finding: `Order ${order.id} is ${duration(lateSeconds)} late`, evidence: cause };
  });
  const findings = explained.length > 0 ? explained.slice(0, MOST_CAUSES) : [bottleneckOf(day, run) ?? []].flat();
  if (findings.length === 0) return null;
  return (
    <div class="bottleneck">
      {findings.map(({ finding, evidence }) => (
        <p key={finding}>
          <strong>
            {finding}
            {explained.length > 0 ? "." : ":"}
          </strong>{" "}
          {evidence}
          {explained.length === 0 && "."}
        </p>
      ))}
      {explained.length > 0 && run.lateOrders.length > findings.length && (
        <a href="#late-orders">All {count(run.lateOrders.length, "late order")}</a>
      )}
    </div>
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
