// An order's times beyond its single cells: its windows, and the day of its delivery.
import { dueWithin, hasDeadline, readyByWindows, spanOf } from "../../../model/deadlines.js";
import type { Period } from "../../../model/field-kinds.js";
import { DAY_SECONDS, LIMITS } from "../../../model/limits.js";
import { isPickupJob, type Order, orderWith } from "../../../model/order.js";
import { counted } from "../../../text/cells.js";
import type { Column } from "../columns.js";
import { wordsOf } from "../guess/names.js";
import { DUE, READY } from "../guess/time-doubts.js";
import type { Calendar } from "./calendar.js";
import { readText } from "./cells.js";
import { type RowWindows, type WindowCell, windowReader } from "./order-windows.js";
import { placePeriods, type Reach } from "./place-windows.js";
import { meansNoValue, noteTo, type SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { parseStamp, type Stamp } from "./times.js";

interface Written extends RowWindows {
  readonly line: number;
  /** It has neither a creation time nor a ready time. */
  readonly startsWithWindows: boolean;
  readonly due?: Stamp;
  readonly ready?: Stamp;
  readonly earliest?: Stamp;
}

const EARLIEST = "earliest_delivery_time";
/** Such a name says that sooner will do. */
const NAMES_A_DEADLINE = /\b(due|deadline|by|latest|before|until|committed|bis|limite)\b|frist|f(ä|ae)llig|échéance/;

/** Feeds the calendar, and completes the times that it gives. */
export class OrderTimer {
  private readonly written: Written[] = [];
  private readonly windowsOf: (row: SheetRow) => RowWindows;

  constructor(
    private readonly table: Table,
    private readonly calendar: Calendar,
  ) {
    this.windowsOf = windowReader(table);
  }

  add(row: SheetRow): void {
    const { table } = this;
    const { pickup, delivery } = this.windowsOf(row);
    const taken = [pickup?.column, delivery?.column];
    const textOf = (column: Column): string => (taken.includes(column) ? "" : readText(table, row, column));
    const stampOf = (column: Column): Stamp | undefined => parseStamp(textOf(column), table.sheet.countsFrom1904);
    const first = pickup ?? delivery;
    const [due, ready, earliest] = [stampOf(DUE), first && stampOf(READY), stampOf(EARLIEST)];
    const startsWithWindows = first !== undefined && [textOf("creation_time"), textOf(READY)].every(meansNoValue);
    this.written.push({ line: row.line, pickup, delivery, startsWithWindows, due, ready, earliest });
    const day = [earliest, delivery?.windows[0]?.from, due].find((stamp) => stamp?.date);
    const opens = pickup?.windows[0]?.from ?? { seconds: 0 };
    const stamp = opens.date
      ? opens
      : { ...day, seconds: opens.seconds, ...(table.options.timeZone && { zoneSeconds: undefined }) };
    this.calendar.add(row, {
      // A failed lookup does not say that there is no deadline.
      skipped: meansNoValue(textOf(DUE)) && !textOf(DUE).startsWith("#") ? [...taken, DUE] : taken,
      start: startsWithWindows
        ? { column: first.column, stamp: first.windows.length > 0 ? stamp : undefined }
        : undefined,
      stamps: [pickup, delivery].flatMap(
        (cell) => cell?.windows.flatMap(({ from, to }) => [from, to].map((stamp) => ({ ...cell, stamp }))) ?? [],
      ),
    });
  }

  /** `orders` are those of the added rows. */
  resolve(orders: readonly Order[]): Order[] {
    const times = this.calendar.resolve();
    const timed = this.written.map((written, place) =>
      this.withWindows(written, this.onItsDay(written, orderWith(orders[place], times[place]))),
    );
    if (this.table.problems.hasAnyIn(this.table.sheet)) return timed;
    this.doubtEarlyDeliveries(timed);
    const open = timed.filter((order) => !hasDeadline(order) && !isPickupJob(order)).length;
    if (open > 0)
      noteTo(
        this.table.options,
        `${this.table.sheet.name}: ${counted(open, "order")} without a due time will never count as late`,
      );
    return timed;
  }

  /** The middle of a bare date tells its day in any zone. */
  private dueDayOf({ due }: Written, { dueAt }: Order): number {
    return this.calendar.dayOf(dueAt - (due?.seconds === undefined ? DAY_SECONDS / 2 : 1));
  }

  private onItsDay(written: Written, order: Order): Order {
    const { table, calendar } = this;
    const { due, earliest } = written;
    if (!table.options.onTheDay || !due?.date || earliest?.date) return order;
    const hasOwnDate = table.sheet.header.headings[table.places.get(DUE) ?? -1]?.datePlace !== undefined;
    if (due.seconds !== undefined && !hasOwnDate) return order;
    return orderWith(order, {
      earliestDeliveryTime: calendar.timeOn(this.dueDayOf(written, order), earliest?.seconds ?? 0),
    });
  }

  private doubtEarlyDeliveries(orders: readonly Order[]): void {
    const { table, calendar } = this;
    const early = this.written.filter((written, place) => {
      const { readyTime, createdAt, earliestDeliveryTime, deliveryWindows } = orders[place];
      if (!written.due || written.due.seconds !== undefined || deliveryWindows || earliestDeliveryTime !== undefined)
        return false;
      return calendar.dayOf(readyTime ?? createdAt) < this.dueDayOf(written, orders[place]);
    });
    const { headings } = table.sheet.header;
    const heading = headings[table.places.get(DUE) ?? -1];
    const name = headings[heading?.datePlace ?? -1]?.text ?? heading?.text ?? DUE;
    if (early.length === 0 || NAMES_A_DEADLINE.test(wordsOf(name).join(" "))) return;
    const cure = `give --on-the-day if it must come on that day (${early.length} such in all)`;
    table.warn(early[0].line, DUE, `the order may be delivered on any day up to then; ${cure}`);
  }

  private withWindows(written: Written, order: Order): Order {
    const { line, pickup, delivery, startsWithWindows, due, ready, earliest } = written;
    if (!pickup && !delivery) return order;
    const { calendar } = this;
    const { createdAt, readyTime = createdAt, latestPickupTime = Infinity, earliestDeliveryTime = -Infinity } = order;
    const dated = delivery?.windows[0]?.from.date ? this.place(line, delivery, { from: 0 }) : undefined;
    const dueAt = dueWithin(order.dueAt, dated);
    const until = due?.date || dated ? dueAt : undefined;
    const isDayNamed = startsWithWindows || (ready !== undefined && ready.seconds === undefined);
    const pickupWindows = this.place(line, pickup, {
      from: startsWithWindows ? calendar.timeOn(calendar.dayOf(createdAt), 0) : readyTime,
      until: until === undefined ? undefined : Math.min(until, latestPickupTime),
      day: isDayNamed ? calendar.dayOf(readyTime) : undefined,
    });
    const deliveryWindows =
      dated ??
      this.place(line, delivery, {
        from: Math.max(readyTime, earliestDeliveryTime, spanOf(pickupWindows)[0]),
        until,
        // An earliest delivery with a date of its own opens the days from then on.
        day: due?.date && !earliest?.date ? this.dueDayOf(written, order) : undefined,
      });
    const windows = { ...(pickupWindows && { pickupWindows }), ...(deliveryWindows && { deliveryWindows }) };
    const opensAt = startsWithWindows ? readyByWindows(windows) : undefined;
    const start = opensAt === undefined ? {} : { readyTime: opensAt, createdAt: Math.max(0, opensAt) };
    return orderWith(order, { ...windows, ...start, dueAt: dueWithin(order.dueAt, deliveryWindows) });
  }

  private place(line: number, cell: WindowCell | undefined, reach: Reach): Period[] | undefined {
    if (!cell?.windows.length) return undefined;
    const { column, windows } = cell;
    const { table, calendar } = this;
    const periods = windows.map(({ from, to, endsNextDay }): Period => {
      const [start, end] = [from, to].map((stamp) =>
        stamp.date ? calendar.timeAt(line, column, stamp) : stamp.seconds,
      );
      if (!endsNextDay || end === undefined) return [start ?? Number.NaN, end ?? Number.NaN];
      return [
        start ?? Number.NaN,
        to.date ? calendar.timeOn(calendar.dayOf(end) + 1, to.seconds ?? 0) : end + DAY_SECONDS,
      ];
    });
    if (periods.flat().some(Number.isNaN)) return undefined;
    const placed = windows[0].from.date ? periods : placePeriods(calendar, periods, reach);
    const fault = placed.some(([start, end]) => end < start)
      ? "expected periods that do not end before they start"
      : placed.length > LIMITS.listEntries &&
        `expected at most ${LIMITS.listEntries} windows, counting each day until it is due`;
    if (fault) table.report(line, column, fault);
    return fault ? undefined : placed;
  }
}
