// The figures of the whole plan, which are always in view.
import type { VNode } from "preact";
import { handlesNothing } from "../../../../model/state.js";
import { count, duration, money, number } from "../../../parts/format.js";
import { costOf } from "../change/wording.js";
import type { DayProps } from "../state/board.js";
import { unplannedIn } from "../state/shown.js";
import { Icon } from "../widgets/icon.js";

const OVERTIME_HINT =
  "Work outside the shifts. It leaves out a driver's breaks and rests, so a truck may be back later than this says.";

export function Figures({ shown, onBreaches }: DayProps & { readonly onBreaches: () => void }): VNode {
  const { totals, routes, vehicles, orders, breaches = [], money: costs } = shown.run;
  const { score, distanceKm, tardinessSeconds, lateOrders, overtimeSeconds, unassigned, subcontracted } = totals;
  const penalties = costs.cost > 0 ? costs.penalties.total : 0;
  const used = routes.filter((route) => !route.every(handlesNothing)).length;
  const unplanned = unplannedIn(shown.run);
  const stranded = unplanned - unassigned.length;
  const are = (orders: number, state: string): string | false =>
    orders > 0 && `${count(orders, "order")} ${orders === 1 ? "is" : "are"} ${state}`;
  const faults = [are(lateOrders, "late"), are(unplanned, "unplanned")].filter(Boolean).join(", ");
  const { dates } = shown.day;
  const figure = (name: string, value: string, note: string | false = false, isTrouble = false): VNode => (
    <div data-figure={name} title={name === "Overtime" ? OVERTIME_HINT : undefined}>
      <dt>{name}</dt>
      <dd>
        <b class={isTrouble ? "trouble" : undefined}>{value}</b> {note && <small>{note}</small>}
      </dd>
    </div>
  );
  const time = (seconds: number): string => (seconds > 0 ? duration(seconds) : "none");
  const unit = costs.cost === 0 && score > 0 && "points";
  return (
    <section class="figures" aria-label="Figures of the whole plan">
      <dl>
        {dates.length > 1 && figure("Figures for", `all ${dates.length} days`)}
        {figure(
          "Cost",
          money(costOf(totals, costs)),
          penalties >= 0.005 ? `and ${money(penalties)} in penalties` : unit,
        )}
        {figure("Lateness", time(tardinessSeconds), lateOrders > 0 && count(lateOrders, "order"), lateOrders > 0)}
        {figure("Overtime", time(overtimeSeconds))}
        {figure("Distance", `${number(distanceKm)} km`)}
        {figure("Trucks", number(used), `of ${number(vehicles.length)}`)}
        {figure(
          "Unplanned",
          number(unplanned),
          stranded > 0 ? `with ${number(stranded)} stranded` : `of ${count(orders.size, "order")}`,
          unplanned > 0 && used > 0,
        )}
        {subcontracted.length > 0 && figure("Haulier", number(subcontracted.length), `for ${money(costs.haulier)}`)}
      </dl>
      {breaches.length > 0 ? (
        <button type="button" class="breach-count" onClick={onBreaches}>
          <Icon name="warning" /> {count(breaches.length, "rule")} broken
        </button>
      ) : (
        used > 0 &&
        (faults ? (
          <p class="verdict">
            No rule is broken;
            <br /> {faults}
          </p>
        ) : (
          <p class="all-kept">✓ Every rule is kept</p>
        ))
      )}
    </section>
  );
}
