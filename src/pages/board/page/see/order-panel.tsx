// The list of orders. Only the rows in sight are in the page, so its length does not matter.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeCargo } from "../../../../formats/solution/cargo.js";
import { dueTimeOf } from "../../../../model/deadlines.js";
import { itemsOf } from "../../../../model/items.js";
import { isJob, isPickupJob } from "../../../../model/order.js";
import { timeOfDay } from "../../../../text/clock.js";
import { touches } from "../../../parts/analysis/dates.js";
import { endNamesOf } from "../../../parts/analysis/day.js";
import { clamp } from "../../../parts/analysis/numbers.js";
import { type PlannedOrder, vehiclesOf } from "../../../parts/analysis/orders.js";
import { duration, number, when } from "../../../parts/format.js";
import { FIND_ORDER } from "../../../parts/orders/columns.js";
import { choosingOrder } from "../../../parts/selection.js";
import { useHeight } from "../../../parts/widgets/canvas.js";
import { onKeys } from "../../../parts/widgets/gestures.js";
import { FindBox } from "../../../parts/widgets/markup.js";
import { DropZones } from "../change/drag-parts.js";
import { ordersMeant } from "../state/shown.js";
import { Icon } from "../widgets/icon.js";
import type { Desk } from "./desk.js";
import { groupsOf, type Listing, sortingColumns } from "./order-rows.js";

const ROW_HEIGHT = 42;
const HEADING_HEIGHT = 26;
const PAGE_ROWS = 10;

export function OrderPanel(desk: Desk): VNode {
  const { shown, date, selection, onSelect, dragging } = desk;
  const [listing, setListing] = useState<Listing>({ wanted: "", sortedBy: "Due", isAscending: true });
  const columns = useMemo(() => sortingColumns(shown), [shown]);
  const column = columns.find(({ title }) => title === listing.sortedBy) ?? columns[0];
  const groups = useMemo(() => groupsOf(shown, date, column, listing), [shown, date, column, listing]);
  const orders = useMemo(() => groups.flatMap((group) => group.orders), [groups]);
  const scroller = useRef<HTMLDivElement>(null);
  const height = useHeight(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const meant = ordersMeant(shown, selection);
  const place = orders.findIndex(({ order }) => order.id === meant[0]);
  const tops = groups.map((_, index) =>
    groups.slice(0, index).reduce((top, group) => top + HEADING_HEIGHT + group.orders.length * ROW_HEIGHT, 0),
  );

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || place < 0) return;
    const headings = groups.findIndex((group) => group.orders.includes(orders[place])) + 1;
    const top = headings * HEADING_HEIGHT + place * ROW_HEIGHT;
    element.scrollTop = clamp(element.scrollTop, top + ROW_HEIGHT - height, top - HEADING_HEIGHT);
    setScrollTop(element.scrollTop);
  }, [meant[0]]);

  const go = (to: number) => (): void => {
    if (orders.length > 0) onSelect(choosingOrder(orders[clamp(to, 0, orders.length - 1)]));
  };
  const onKeyDown = onKeys({
    ArrowDown: go(place + 1),
    ArrowUp: go(place - 1),
    PageDown: go(place + PAGE_ROWS),
    PageUp: go(place - PAGE_ROWS),
    Home: go(0),
    End: go(Infinity),
  });
  const rowsInSight = (all: readonly PlannedOrder[], top: number): VNode[] => {
    const first = Math.max(0, Math.floor((scrollTop - top - HEADING_HEIGHT) / ROW_HEIGHT) - 1);
    const end = Math.max(0, Math.ceil((scrollTop + height - top) / ROW_HEIGHT));
    return all.flatMap((planned, index) => {
      const isActive = planned === orders[place];
      if (!isActive && (index < first || index > end)) return [];
      const row = {
        planned,
        isActive,
        isMeant: meant.includes(planned.order.id),
        top: HEADING_HEIGHT + index * ROW_HEIGHT,
      };
      return <OrderRow key={planned.order.id} desk={desk} {...row} />;
    });
  };

  return (
    <section class="order-panel" aria-label="Orders">
      <div class="list-tools">
        <FindBox
          label={FIND_ORDER}
          text={listing.wanted}
          onText={(wanted) => setListing({ ...listing, wanted })}
          onEnter={go(0)}
        />
        <select
          aria-label="Sort by"
          onChange={({ currentTarget }) => setListing({ ...listing, sortedBy: currentTarget.value })}
        >
          {columns.map(({ title }) => (
            <option key={title} value={title} selected={title === column.title}>
              Sort by: {title}
            </option>
          ))}
        </select>
        <button type="button" onClick={() => setListing({ ...listing, isAscending: !listing.isAscending })}>
          {listing.isAscending ? "↑ Rising" : "↓ Falling"}
        </button>
      </div>
      {orders.length === 0 && (
        <p class="empty">
          {listing.wanted.trim() ? "No order matches." : `There is no order${date ? " on this day" : ""}.`}
        </p>
      )}
      <div
        ref={scroller}
        class="order-list"
        role="listbox"
        aria-label="Orders"
        aria-activedescendant={place < 0 ? undefined : "active-order"}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      >
        {groups.map(({ title, orders: all }, index) => (
          // biome-ignore lint/a11y/useSemanticElements: a list box has no fieldsets
          <div
            key={title}
            role="group"
            aria-label={title}
            style={{ height: `${HEADING_HEIGHT + all.length * ROW_HEIGHT}px` }}
          >
            <p class="group-title" aria-hidden="true">
              {title} <span>{all.length === 0 ? "none" : number(all.length)}</span>
            </p>
            {rowsInSight(all, tops[index])}
          </div>
        ))}
      </div>
      {dragging.drag && <DropZones shown={shown} drag={dragging.drag} />}
    </section>
  );
}

interface RowProps {
  readonly desk: Desk;
  readonly planned: PlannedOrder;
  readonly isActive: boolean;
  readonly isMeant: boolean;
  readonly top: number;
}

function OrderRow({ desk, planned, isActive, isMeant, top }: RowProps): VNode {
  const { day, run, date, shown, selection, onSelect, dragging, acting } = desk;
  const { order, late } = planned;
  const vehicles = vehiclesOf(planned);
  const due = dueTimeOf(order);
  const [from, to] = endNamesOf(day, order);
  const isRelated =
    vehicles.includes(selection.vehicle ?? -1) ||
    [order.pickup, order.delivery].includes(selection.factory ?? Number.NaN);
  const choose = (): void => onSelect(choosingOrder(planned));
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list has the focus, and names its active row
    <div
      id={isActive ? "active-order" : undefined}
      class={isRelated ? "order is-related" : "order"}
      role="option"
      aria-selected={isMeant}
      data-order={order.id}
      title={`${from} → ${to}`}
      style={{ top: `${top}px` }}
      onPointerDown={(press) => press.button === 0 && dragging.press(press, { orderIds: [order.id] }, choose)}
      onContextMenu={(event) => {
        event.preventDefault();
        choose();
        acting.openMenu({ x: event.clientX, y: event.clientY });
      }}
    >
      <p>
        <bdi class="id">{order.id}</bdi>
        <bdi class="grows">{isPickupJob(order) ? from : to}</bdi>
        {shown.locked.has(order.id) && <Icon name="lock" label="locked" />}
        <bdi class="truck">{vehicles.map((vehicle) => run.vehicles[vehicle].id).join(", ")}</bdi>
      </p>
      <p>
        <small class="grows">
          {describeCargo(itemsOf(order))}
          {!isJob(order) && (
            <>
              {" "}
              from <bdi>{from}</bdi>
            </>
          )}
        </small>
        {late ? (
          <small class="trouble">{duration(late.lateSeconds)} late</small>
        ) : (
          <small>
            {due !== undefined &&
              `due ${date && touches(date, { from: due, to: due }) ? timeOfDay(due, day.calendar) : when(day, due)}`}
          </small>
        )}
      </p>
    </div>
  );
}
