import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Day } from "../../../parts/analysis/day.js";
import { Pager, Section, TableFrame } from "../../../parts/widgets/markup.js";

const PAGE_SIZE = 15;

export function UnassignedOrders({ day }: { readonly day: Day }): VNode {
  const [first, setFirst] = useState(0);
  return (
    <Section
      id="unassigned"
      title="Unassigned orders"
      about="The plan leaves these out. They count neither in the score nor in the share on time."
    >
      <TableFrame label="Table of unassigned orders">
        <thead>
          <tr>
            {["Order", "Reason", ...(day.hasSeveralFleets ? ["In runs"] : [])].map((title) => (
              <th key={title} scope="col" class="text">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {day.unassigned.slice(first, first + PAGE_SIZE).map(({ id, reason }) => (
            <tr key={id}>
              <th scope="row" class="text">
                {id}
              </th>
              <td class="text">{reason}</td>
              {day.hasSeveralFleets && <td class="text">{runsWithout(day, id)}</td>}
            </tr>
          ))}
        </tbody>
      </TableFrame>
      <Pager first={first} size={PAGE_SIZE} total={day.unassigned.length} onFirst={setFirst} />
    </Section>
  );
}

function runsWithout({ runs }: Day, order: string): string {
  const lacking = runs.filter(({ totals }) => totals.unassigned.some(({ id }) => id === order));
  return lacking.map(({ label }) => label).join("; ");
}
