// Our priority multiplies the cost of lateness, but many a system gives 1 to its most urgent orders.
import type { Order } from "../../../model/instance.js";
import { LIMITS } from "../../../model/limits.js";
import { orderWith } from "../../../model/order.js";
import { noteTo, quoted } from "./sheet.js";
import type { Table } from "./table.js";

export function withPriorities({ sheet, options }: Table, orders: Order[]): Order[] {
  const heading = sheet.header.headings.find(({ column }) => column === "priority");
  const given = [...new Set(orders.flatMap(({ priority }) => priority ?? []))];
  // A wrong value must be reported as it was written.
  if (!heading || given.length === 0 || !given.every((value) => value >= 0 && value <= LIMITS.priority)) return orders;
  const [least, most] = [Math.min, Math.max].map((pick) => given.reduce((one, other) => pick(one, other)));
  const name = `${sheet.name}: ${quoted(heading.text)}`;
  if (options.reversePriority) {
    const turned = (priority: number): number => Math.min(LIMITS.priority, most + 1 - priority);
    noteTo(options, `${name} is turned round: lateness at ${least} costs ${turned(least)} times as much as at ${most}`);
    return orders.map((order) =>
      order.priority === undefined ? order : orderWith(order, { priority: turned(order.priority) }),
    );
  }
  // Whoever uses our names throughout has read what they mean.
  if (least < most && (sheet.header.properNames !== "all" || heading.text !== "priority")) {
    const cure = `if ${least} is the most urgent, give --reverse-priority`;
    noteTo(options, `${name} multiplies the cost of lateness, so ${most} is more urgent than ${least}; ${cure}`);
  }
  return orders;
}
