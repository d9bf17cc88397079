import type { VNode } from "preact";
import { describeCargo } from "../../../formats/solution/cargo.js";
import { isDeliveryJob, isPickupJob } from "../../../model/order.js";
import { deliveryTimes, type Times } from "../../../model/windows.js";
import { type Day, endNamesOf, type Run } from "../analysis/day.js";
import type { LateOrder } from "../analysis/late-orders.js";
import type { OrderPart, PlannedOrder } from "../analysis/orders.js";
import type { RouteStop } from "../analysis/routes.js";
import { duration, when } from "../format.js";

interface OrderDetailsProps {
  readonly day: Day;
  readonly run: Run;
  readonly planned: PlannedOrder;
  readonly onStop: (stop: RouteStop) => void;
}

const DELIVERY_EVENTS: Readonly<Record<Times["countsAt"], string>> = {
  arrival: "arrives",
  queue: "can first be unloaded",
  door: "gets a door",
  unloaded: "is unloaded",
};

/** What becomes of an order and why, with a way to each of its stops. */
export function OrderDetails({ day, run, planned, onStop }: OrderDetailsProps): VNode {
  const { order, parts, cause } = planned;
  const link = (stop: RouteStop, text: string): VNode => (
    <button type="button" class="link" onClick={() => onStop(stop)}>
      {text}
    </button>
  );
  const describePart = ({ items, pickup, delivery }: OrderPart): VNode => (
    <li key={items[0].id}>
      <bdi>{run.vehicles[pickup.vehicle].id}</bdi>: {describeCargo(items)}
      {!isDeliveryJob(order) && <>, {link(pickup, `loaded ${when(day, pickup.startsAt)}`)}</>}
      {!isPickupJob(order) && <>, {link(delivery, `arrives ${when(day, delivery.arrivesAt)}`)}</>}
    </li>
  );
  return (
    <div class="order-details">
      <p>
        {describeOrder(day, run, planned)} {cause && <bdi class="cause">{cause}</bdi>}
      </p>
      <ul aria-label="Vehicles of the order">{parts.map(describePart)}</ul>
    </div>
  );
}

function describeOrder(day: Day, run: Run, { order, status, parts, late }: PlannedOrder): string {
  const [from, to] = endNamesOf(day, order);
  const state = late ? `${duration(late.lateSeconds)} late` : status;
  const split = parts.length > 1 ? `, and is split into ${parts.length} parts` : "";
  const story = late ? ` ${describeLateness(day, run, late, parts.length > 1 ? "Its last part" : "It")}` : "";
  const about = [order.customer !== to && order.customer, order.reference].filter(Boolean).join(", ");
  return `Order ${order.id}${about && ` (${about})`}, from ${from} to ${to}, is ${state}${split}.${story}`.trim();
}

function describeLateness(day: Day, { rules }: Run, late: LateOrder, subject: string): string {
  const { order, journey, lateSeconds, latePickupSeconds } = late;
  const { countsAt, deadline } = deliveryTimes(order, rules);
  const event = journey.to > late.delivery.arrivesAt ? DELIVERY_EVENTS[countsAt] : DELIVERY_EVENTS.arrival;
  const start = `${isDeliveryJob(order) ? "Its vehicle sets out" : "It is known and ready"} at ${when(day, journey.from)}`;
  const delivery = `${start}, and it is due at ${when(day, deadline)}. ${subject} ${event} at ${when(day, journey.to)}.`;
  const pickup = `Its pickup is ${duration(latePickupSeconds)} late.`;
  return [lateSeconds > latePickupSeconds && delivery, latePickupSeconds > 0 && pickup].filter(Boolean).join(" ");
}
