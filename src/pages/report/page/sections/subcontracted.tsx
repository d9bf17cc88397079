import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Day, endNamesOf } from "../../../parts/analysis/day.js";
import { number } from "../../../parts/format.js";
import { Pager, Section, TableFrame } from "../../../parts/widgets/markup.js";

const PAGE_SIZE = 15;

export function SubcontractedOrders({ day }: { readonly day: Day }): VNode {
  const [first, setFirst] = useState(0);
  const hasSeveralRuns = day.runs.length > 1;
  return (
    <Section
      id="subcontracted"
      title="Orders handed over"
      about="A haulier takes these. They count as on time, and their prices are a part of the score."
    >
      <TableFrame label="Table of orders handed over">
        <thead>
          <tr>
            {["Order", "From", "To", "Price", ...(hasSeveralRuns ? ["In runs"] : [])].map((title) => (
              <th key={title} scope="col" class={title === "Price" ? "" : "text"}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {day.subcontracted.slice(first, first + PAGE_SIZE).map((order) => (
            <tr key={order.id}>
              <th scope="row" class="text">
                {order.id}
              </th>
              <td class="text">{endNamesOf(day, order)[0]}</td>
              <td class="text">{endNamesOf(day, order)[1]}</td>
              <td>{number(order.haulierPrice ?? 0, 2)}</td>
              {hasSeveralRuns && <td class="text">{runsHandingOver(day, order.id)}</td>}
            </tr>
          ))}
        </tbody>
      </TableFrame>
      <Pager first={first} size={PAGE_SIZE} total={day.subcontracted.length} onFirst={setFirst} />
    </Section>
  );
}

function runsHandingOver({ runs }: Day, order: string): string {
  const handing = runs.filter(({ totals }) => totals.subcontracted.some(({ id }) => id === order));
  return handing.map(({ label }) => label).join("; ");
}
