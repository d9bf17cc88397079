import { dueWithin, readyByWindows } from "../../model/deadlines.js";
import type { Factory } from "../../model/factory.js";
import type { FactoryIndex } from "../../model/factory-index.js";
import type { DataFor, Period } from "../../model/field-kinds.js";
import { type DETAIL_KEYS, type FIELDS, fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import { noticedAt } from "../../model/notice.js";
import { isJob, type Order, orderWith } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";

/** A record as a user gives it, with factories by id. */
export type DataOf<List extends RecordList> = DataFor<
  Omit<RecordOf<List>, (typeof DETAIL_KEYS)[number]>,
  (typeof FIELDS)[List]
>;

/** The data, in which these keys may be null. */
export type OrNull<Data, Keys extends keyof Data> = Omit<Data, Keys> & { readonly [Key in Keys]: Data[Key] | null };

/** Turns well-shaped data into records. The caller fills in what is inferred, and other keys are dropped. */
export function recordMaker<List extends RecordList>(
  list: List,
  factories: FactoryIndex,
): (data: DataOf<List>) => RecordOf<List> {
  const fields = fieldsOf(list);
  return (data) => {
    const record: Record<string, unknown> = {};
    for (const field of fields) {
      const { name, kind } = field;
      const value = (data as Record<string, unknown>)[name];
      if (value === undefined) {
        if (!field.optional) record[name] = field.default;
      } else if (value === null && field.none) record[name] = field.none.value;
      else if (kind === "factory") record[name] = factories.indexOf(value as string);
      else if (kind === "windows") record[name] = (value as Period[]).map((ends) => ends.map(Math.round));
      else record[name] = kind === "time" ? Math.round(value as number) : value;
    }
    return record as unknown as RecordOf<List>;
  };
}

/** The reverse, for a record that lacks no factory. */
export function dataOf<List extends RecordList>(
  list: List,
  record: RecordOf<List>,
  factories: readonly Factory[],
): DataOf<List> {
  const entries = fieldsOf(list).flatMap(({ name, kind }) => {
    const value = record[name];
    return value === undefined ? [] : [[name, kind === "factory" ? factories[value as number].id : value]];
  });
  return Object.fromEntries(entries);
}

/** Infers a creation time, up to `now`. Without a ready time or a window, that of an order with two ends stays undefined for the caller to refuse. */
export function orderMaker(
  factories: FactoryIndex,
  rules: Rules,
  now = Infinity,
): (data: OrNull<DataOf<"orders">, "pickup" | "delivery">) => Order {
  const orderOf = recordMaker("orders", factories);
  return (data) => {
    const given = orderOf(data as DataOf<"orders">);
    const order = given.deliveryWindows ? { ...given, dueAt: dueWithin(given.dueAt, given.deliveryWindows) } : given;
    const { readyTime = readyByWindows(order) ?? (isJob(order) ? 0 : undefined) } = order;
    if (readyTime === undefined || (data.createdAt !== undefined && !data.isCreationInferred)) return order;
    return orderWith(order, {
      readyTime,
      createdAt: Math.min(now, noticedAt(readyTime, rules)),
      isCreationInferred: true,
    });
  };
}
