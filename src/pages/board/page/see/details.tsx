// All about what is chosen, with what can be done to it.
import type { VNode } from "preact";
import { describeAmounts, describeCargo } from "../../../../formats/solution/cargo.js";
import { dueTimeOf } from "../../../../model/deadlines.js";
import type { Violation } from "../../../../model/errors.js";
import { itemsOf } from "../../../../model/items.js";
import { deliveryTimes } from "../../../../model/windows.js";
import type { PlannedOrder } from "../../../parts/analysis/orders.js";
import { describeSpan, money, when } from "../../../parts/format.js";
import { OrderDetails } from "../../../parts/orders/order-details.js";
import { choosingOrder, chosenStop } from "../../../parts/selection.js";
import { StopDetails } from "../../../parts/stop-details.js";
import { goToStop } from "../../../parts/timeline/timeline.js";
import { ActionButtons } from "../change/action-buttons.js";
import { orderActions, stopActions } from "../change/actions.js";
import { ordersMeant } from "../state/shown.js";
import { Icon } from "../widgets/icon.js";
import type { Desk } from "./desk.js";
import { ExplanationOf } from "./explanation.js";
import { RouteDetails, SiteDetails } from "./stop-lists.js";

export function Details(desk: Desk): VNode {
  const { shown, day, run, selection, onSelect, acting } = desk;
  const { vehicle, factory } = selection;
  const stop = chosenStop(run, selection);
  const orders = ordersMeant(shown, selection).flatMap((id) => run.orders.get(id) ?? []);
  const breaches = run.breaches?.filter(({ vehicleId }) => vehicleId === (run.vehicles[vehicle ?? -1]?.id ?? ""));
  const trouble = <BreachList {...desk} breaches={breaches ?? []} />;
  if (!stop && orders.length === 0) {
    if (vehicle !== undefined)
      return (
        <RouteDetails {...desk} vehicle={vehicle}>
          {trouble}
        </RouteDetails>
      );
    if (factory !== undefined) return <SiteDetails {...desk} factory={factory} />;
    return (
      <p class="empty">
        Choose an order, a stop, a truck or a site to see it here. To change the plan, drag an order or a stop, or
        right-click it.
      </p>
    );
  }
  const only = orders.length === 1 ? orders[0] : undefined;
  return (
    <>
      {only && <OrderHeading {...desk} planned={only} />}
      {orders.length > 1 && (
        <h2>
          {orders.length} orders:{" "}
          {orders.map((planned) => (
            <button
              key={planned.order.id}
              type="button"
              class="link"
              onClick={() => onSelect({ ...choosingOrder(planned), ...selection, order: planned.order.id })}
            >
              {planned.order.id}
            </button>
          ))}
        </h2>
      )}
      <ActionButtons acting={acting} actions={orderActions(shown, selection)} />
      {trouble}
      {only && (
        <OrderDetails {...{ day, run }} planned={{ ...only, cause: undefined }} onStop={(to) => goToStop(desk, to)} />
      )}
      {only && <ExplanationOf {...desk} orderId={only.order.id} />}
      {stop && (
        <section class="stop" aria-label="Chosen stop">
          <ActionButtons acting={acting} actions={stopActions(shown, selection)} />
          <StopDetails {...{ day, run, stop }} order={only?.order} />
        </section>
      )}
    </>
  );
}

function OrderHeading({ day, shown, planned: { order } }: Desk & { readonly planned: PlannedOrder }): VNode {
  const items = itemsOf(order);
  const [{ release }, due] = [deliveryTimes(order), dueTimeOf(order)];
  const facts = [
    describeCargo(items),
    ...describeAmounts(items),
    due !== undefined && (release > 0 ? describeSpan(day, { from: release, to: due }) : `due ${when(day, due)}`),
    order.haulierPrice !== undefined && `haulier ${money(order.haulierPrice)}`,
  ];
  return (
    <div>
      <h2>
        Order <bdi>{order.id}</bdi> {shown.locked.has(order.id) && <Icon name="lock" label="locked" />}
      </h2>
      <p class="note">{facts.filter(Boolean).join(" · ")}</p>
    </div>
  );
}

export function BreachList({
  run,
  onSelect,
  breaches,
}: Desk & { readonly breaches: readonly Violation[] }): VNode | null {
  if (breaches.length === 0) return null;
  return (
    <ul class="breach-list" aria-label="Broken rules">
      {breaches.map(({ vehicleId, message }, index) => (
        <li key={index}>
          <Icon name="warning" />{" "}
          {vehicleId !== undefined && (
            <button
              type="button"
              class="link"
              onClick={() => onSelect({ vehicle: run.vehicles.findIndex(({ id }) => id === vehicleId) })}
            >
              {vehicleId}
            </button>
          )}{" "}
          <bdi>{message}</bdi>
        </li>
      ))}
    </ul>
  );
}
