// The ids, numbers and times in a plan or its events, as spreadsheets leave them.

import { firstDayOf, wallClockOf } from "../../model/calendar.js";
import { wantedBy } from "../../model/deadlines.js";
import { headingOf, type Instance } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS, LIMITS } from "../../model/limits.js";
import { inInputForm } from "../../text/clock.js";
import { DATE_ORDERS, type DateOrder } from "../tables/read/sheet.js";
import { dayNumber, parseStamp } from "../tables/read/times.js";
import type { NamedRow } from "./named-table.js";

/** A date that could be read both ways is taken in the one that lies no further than this from the orders. */
const NEAR_SECONDS = 10 * DAY_SECONDS;

export const VEHICLE_HEADINGS =
  /^(carnum|(assigned)?(truck|vehicle|lorry|van|lkw|fahrzeug|camion|vehicule|vehiculo)(id|no|nr|number|code)?|kennzeichen)$/;
export const ORDER_HEADINGS =
  /^((order|shipment|consignment|job|auftrags?|commande|pedido)(id|no|nr|number|nummer|ref)?|(delivery|liefer(schein|ung)s?)(id|no|nr|number|nummer)|delivery|lieferschein|lieferung)$/;
export const SITE_HEADINGS = /^((site|factory|location|standort)(id|no|nr|code)?)$/;

export function ownNamesOf(instance: Instance): Record<"vehicle_id" | "order_id" | "factory_id", string> {
  return {
    vehicle_id: headingOf(instance, "vehicles", "car_num"),
    order_id: headingOf(instance, "orders", "order_id"),
    factory_id: headingOf(instance, "factories", "factory_id"),
  };
}

/** Gives the id that a cell means, if a spreadsheet has stripped its zeros or we have kept it from being a formula. Any other stays. */
export function idMender(records: readonly { readonly id: string }[]): (text: string) => string | undefined {
  const ids = new Set(records.map(({ id }) => id));
  const plainForm = (id: string): string =>
    id
      .trim()
      .toLowerCase()
      .replace(/^'/, "")
      .replace(/^[+0]+(?=\d)/, "")
      .replace(/(?<=^\d+)[.,]0+$/, "");
  const alike = new Map<string, string | undefined>();
  for (const id of ids) alike.set(plainForm(id), alike.has(plainForm(id)) ? undefined : id);
  return (text) =>
    text === ""
      ? undefined
      : ids.has(text)
        ? text
        : ids.has(text.slice(1)) && text[0] === "'"
          ? text.slice(1)
          : (alike.get(plainForm(text)) ?? text);
}

/** With a point or a comma for its decimals. */
export function numberCell<Column extends string>(
  row: NamedRow<Column>,
  column: Column,
  expected: string,
  isRight: (value: number) => boolean = () => true,
): number | undefined {
  const text = row.text(column);
  if (text === "") return undefined;
  const plain = text.normalize("NFKC");
  const value = /^-?\d+([.,]\d*)?(e[+-]?\d+)?$/i.test(plain) ? Number(plain.replace(",", ".")) : Number.NaN;
  return Number.isFinite(value) && isRight(value) ? value : row.report(column, `expected ${expected}`);
}

/** Places times on the clock of an instance. */
export class PlanClock {
  private readonly lastWantedAt: number;
  /** The midnight of the day on which the first order is due. */
  readonly firstDeliveryDay: number;

  constructor(
    private readonly instance: Instance,
    private readonly dateOrder: DateOrder | undefined,
  ) {
    const times = instance.orders.map(wantedBy);
    this.lastWantedAt = times.reduce((a, b) => Math.max(a, b), 0);
    this.firstDeliveryDay = this.midnightBefore(
      Math.max(0, times.reduce((a, b) => Math.min(a, b), this.lastWantedAt) - 1),
    );
  }

  /** Without dates the hours run on, so every time counts from the first midnight. */
  midnightBefore(time: number): number {
    const wall = wallClockOf(this.instance.calendar);
    return this.instance.calendar ? wall.timeAt(Math.floor(wall.localAt(time) / DAY_SECONDS) * DAY_SECONDS) : 0;
  }

  /** A time without a date lies on the day of that `midnight`. Returns what was expected if it is no time of this day's. */
  timeOf(text: string, midnight: number, countsFrom1904 = false): number | string {
    const { calendar } = this.instance;
    const wall = wallClockOf(calendar);
    const stamp = parseStamp(text, countsFrom1904);
    if (!stamp)
      return `expected a time such as ${calendar ? `10:30 or ${inInputForm(midnight + 10.5 * HOUR_SECONDS, calendar).slice(0, 16)}` : "10:30"}`;
    const { date, seconds = 0, zoneSeconds } = stamp;
    const readings: number[] = [];
    if (!date) readings.push(wall.timeAt(wall.localAt(midnight) + seconds));
    else if (!calendar) return "expected a time without a date, as the orders have no dates";
    else {
      const usual = this.dateOrder ?? (calendar.dateForm.startsWith("mm") ? "mdy" : "dmy");
      for (const order of date.order ? [date.order] : [usual, ...DATE_ORDERS]) {
        const local = ((dayNumber(date, order) ?? Number.NaN) - firstDayOf(calendar)) * DAY_SECONDS + seconds;
        const firstOffset = wall.offsetAt(0);
        if (!(Math.abs(local) <= LIMITS.horizonSeconds)) continue;
        readings.push(
          zoneSeconds === undefined || firstOffset === undefined
            ? wall.timeAt(local)
            : local - zoneSeconds + firstOffset,
        );
      }
    }
    const time = readings.find((one) => one > -NEAR_SECONDS && one < this.lastWantedAt + NEAR_SECONDS) ?? readings[0];
    return time <= LIMITS.horizonSeconds
      ? time
      : `expected a date that exists, within ${LIMITS.horizonSeconds / DAY_SECONDS} days of the first order`;
  }

  timeIn<Column extends string>(row: NamedRow<Column>, column: Column, midnight: number): number | undefined {
    const time = row.text(column) === "" ? undefined : this.timeOf(row.text(column), midnight, row.countsFrom1904);
    return typeof time === "string" ? row.report(column, time) : time;
  }
}
