// A new plan beside the one that runs, before it is accepted.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Notice } from "../../../../formats/solution/solution.js";
import type { Run } from "../../../parts/analysis/day.js";
import { count, duration, money, number } from "../../../parts/format.js";
import type { BoardDocument } from "../../document.js";
import type { Found } from "../../worker/search.js";
import { describeMove } from "../change/wording.js";
import type { Board, Shown } from "../state/board.js";
import { unplannedIn } from "../state/shown.js";
import { NoticeList } from "./notices.js";

export interface Proposal {
  readonly document: BoardDocument;
  readonly found: Found;
  /** The plan as it would run without a change. */
  readonly before: Run;
  readonly notices: readonly Notice[];
}

const lasting = (seconds: number): string => (seconds > 0 ? duration(seconds) : "none");

const FIGURES: readonly (readonly [string, (run: Run) => number, (value: number) => string])[] = [
  ["Cost", (run) => run.money.cost || run.totals.score, money],
  ["Penalties", (run) => (run.money.cost > 0 ? run.money.penalties.total : 0), money],
  ["Late orders", (run) => run.totals.lateOrders, number],
  ["Lateness", (run) => run.totals.tardinessSeconds, lasting],
  ["Overtime", (run) => run.totals.overtimeSeconds, lasting],
  ["Distance in km", (run) => run.totals.distanceKm, number],
  ["With the haulier", (run) => run.totals.subcontracted.length, number],
  ["Unplanned", unplannedIn, number],
  ["Rules broken", (run) => run.breaches?.length ?? 0, number],
];

export function ProposalView({
  board,
  shown,
  proposal,
}: {
  readonly board: Board;
  readonly shown: Shown;
  readonly proposal: Proposal;
}): VNode {
  const { document, found, before, notices } = proposal;
  const { orders = [] } = found.changes ?? {};
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  const drivers = new Set(notices.map(({ vehicleId }) => vehicleId)).size;
  return (
    <section class="proposal" aria-label="What would change">
      <div class="buttons">
        <h3 ref={heading} tabIndex={-1}>
          What would change
        </h3>
        <button type="button" class="primary" onClick={() => board.commit("Accept the new plan", document)}>
          Accept
        </button>
        <button type="button" onClick={() => board.propose(undefined)}>
          Reject
        </button>
      </div>
      <p class="hint">
        The board shows the proposal: {count(orders.length, "move")}, {count(drivers, "driver")} to tell.
      </p>
      <table>
        <thead>
          <tr>
            <td />
            <th>As it runs</th>
            <th>New plan</th>
            <th>Change</th>
          </tr>
        </thead>
        <tbody>
          {FIGURES.map(([label, of, written]) => {
            const [was, is] = [of(before), of(shown.run)];
            if (was === 0 && is === 0) return null;
            return (
              <tr key={label}>
                <th class="text">{label}</th>
                <td>{written(was)}</td>
                <td>{written(is)}</td>
                {written(was) === written(is) ? (
                  <td>–</td>
                ) : (
                  <td class={is > was ? "worse" : "better"}>{(is > was ? "+" : "−") + written(Math.abs(is - was))}</td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
      {found.warnings?.map((warning) => (
        <p key={warning} class="fault">
          {warning}
        </p>
      ))}
      <h3>{orders.length === 0 ? "Every order keeps its truck" : `${count(orders.length, "order")} moved`}</h3>
      <ul class="moves">
        {orders.map((change) => (
          <li key={change.id}>
            <button type="button" class="link" onClick={() => board.select({ order: change.id })}>
              <bdi>{change.id}</bdi>
            </button>
            <span>{describeMove(change)}</span>
          </li>
        ))}
      </ul>
      <h3>{drivers === 0 ? "No driver needs to be told" : `${count(drivers, "driver")} to tell`}</h3>
      <NoticeList shown={shown} notices={notices} />
    </section>
  );
}
