import { dueWithin, readyByWindows } from "../../model/deadlines.js";
import type { FactoryIndex } from "../../model/factory-index.js";
import type { DataFor, Period } from "../../model/field-kinds.js";
import { type FIELDS, fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import { noticedAt } from "../../model/notice.js";
import { type Order, orderWith } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";

/** A record as a user gives it, with factories by id. */
export type DataOf<List extends RecordList> = DataFor<RecordOf<List>, (typeof FIELDS)[List]>;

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
      } else if (kind === "factory") record[name] = factories.indexOf(value as string);
      else if (kind === "windows") record[name] = (value as Period[]).map((ends) => ends.map(Math.round));
      else record[name] = kind === "time" ? Math.round(value as number) : value;
    }
    return record as unknown as RecordOf<List>;
  };
}

/** Infers a creation time, up to `now`. Without a ready time or a window, it stays undefined for the caller to refuse. */
export function orderMaker(factories: FactoryIndex, rules: Rules, now = Infinity): (data: DataOf<"orders">) => Order {
  const orderOf = recordMaker("orders", factories);
  return (data) => {
    const given = orderOf(data);
    const order = given.deliveryWindows ? { ...given, dueAt: dueWithin(given.dueAt, given.deliveryWindows) } : given;
    const { readyTime = readyByWindows(order) } = order;
    if (readyTime === undefined || (data.createdAt !== undefined && !data.isCreationInferred)) return order;
    return orderWith(order, {
      readyTime,
      createdAt: Math.min(now, noticedAt(readyTime, rules)),
      isCreationInferred: true,
    });
  };
}
